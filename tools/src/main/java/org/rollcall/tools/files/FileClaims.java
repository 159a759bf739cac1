package org.rollcall.tools.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.rollcall.tools.scenario.BadInput;

/** The files that one command reads and writes. No output may be an input or another output, under any name. */
public final class FileClaims {
    private static final Path DISCARD = Path.of("/dev/null");

    /** By a file's identity, what it is to the command. */
    private final Map<Object, String> inputs = new HashMap<>();

    private final Map<Object, String> outputs = new HashMap<>();
    private final Map<Object, String> redirections = new HashMap<>();

    /** Begins with the inputs that every command has. */
    public FileClaims() {
        for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
            reads(Path.of(entry), "a part of Rollcall");
        }
        reads(Path.of("/dev/stdin"), "the standard input");
        redirections.put(identityOf(Path.of("/dev/stdout")), "where the standard output goes");
        redirections.put(identityOf(Path.of("/dev/stderr")), "where the standard error goes");
    }

    /** Only a regular file can be replaced, and a terminal may well be both read and written. */
    public void reads(Path input, String role) {
        if (Files.isRegularFile(input)) {
            inputs.put(identityOf(input), role);
        }
    }

    /** Refuses an output that is claimed already. */
    public void writes(Path output, String flag) {
        if (output.equals(DISCARD)) {
            return;
        }
        Object identity = identityOf(output);
        String other = inputs.getOrDefault(identity, outputs.get(identity));
        if (other == null && Files.isRegularFile(output) && !OutputFile.isOpenAlready(output)) {
            other = redirections.get(identity);
        }
        if (other != null) {
            throw new BadInput(
                    output + ": it is " + other + ", and " + flag + " would replace it; choose another name");
        }
        outputs.put(identity, "another output, of " + flag);
    }

    /** The same for all links to a file and spellings of it, and for a file that is yet to be made. */
    private static Object identityOf(Path path) {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), OutputFile.placeOf(path));
        } catch (IOException e) {
            return OutputFile.placeOf(path);
        }
    }
}
