package org.rollcall.tools.fuzz;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.tools.encode.JsonObjects;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.files.OutputFile;
import org.rollcall.tools.scenario.BadInput;

/** Where a search keeps what it finds. The file names no command, so replaying a stranger's file runs only what you type. */
public final class FailureFile {
    private final List<String> replayArguments;
    private @Nullable Path file;

    /** Without a path it takes a new name. The arguments are those that a replay needs besides the file. */
    public FailureFile(@Nullable Path file, List<String> replayArguments) {
        this.file = file;
        this.replayArguments = replayArguments;
        if (file != null) {
            OutputFile.requireWritable(file);
        }
    }

    public static <T> T read(Path path, Function<FieldValues, T> reader) {
        InputFile file = new InputFile(path);
        List<T> failures = new ArrayList<>();
        file.read(
                () -> {},
                in -> JsonObjects.read(in, file.name(), object -> {
                    if (object.number("format", 31, 0) != 1) {
                        throw object.wrong("format", "1, as in the files that this version of fuzz writes");
                    }
                    failures.add(reader.apply(object));
                }));
        if (failures.size() != 1) {
            throw new BadInput(file.name() + ": it must hold one failure; give a file that fuzz wrote");
        }
        return failures.get(0);
    }

    /** A second call replaces what the first wrote. If it cannot be written, the error tells of the fault. */
    public Path save(String fault, Consumer<OutputStream> writer) {
        for (int n = 1; file == null; n++) {
            Path numbered = Path.of("fuzz-failure-" + n + ".json");
            file = Files.exists(numbered) ? null : numbered;
        }
        try (OutputFile output = new OutputFile(file)) {
            writer.accept(output);
            output.commit();
        } catch (BadInput | RunFailure e) {
            throw new RunFailure(
                    fault + "\nThis failure is not saved, and the same command with another --failure finds it again. "
                            + e.getMessage(),
                    e);
        }
        return file;
    }

    /** Whether it may be written more than once, which a pipe may not. */
    public boolean isRewritable() {
        return file == null || !OutputFile.isSpecial(file);
    }

    /** How a search ends that has saved a failure. */
    public RunFailure ending() {
        String again = Stream.concat(
                        Stream.of("rollcall", "fuzz", "--replay", String.valueOf(file)), replayArguments.stream())
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        return new RunFailure("`" + again + "` shows the failure again");
    }
}
