package org.rollcall.tools.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/** Copies of inputs in a folder of results, so that the originals may change while runs go on. */
public final class InputCopies {

    private InputCopies() {}

    /** Returns the copy's path from the folder of inputs. */
    public static String keep(Path inputs, Path file, String digest, Function<Path, String> digester) {
        String name = Digests.shortened(digest) + "/" + file.getFileName();
        Path copy = inputs.resolve(name);
        if (!Files.exists(copy) || !digester.apply(copy).equals(digest)) {
            copy(file, copy);
            if (!digester.apply(copy).equals(digest)) {
                throw new RunFailure(file + ": it changed while it was read; give the command again");
            }
        }
        return name;
    }

    /** Copies a file whole or not at all. */
    public static void copy(Path from, Path to) {
        OutputFile.folder(Objects.requireNonNull(to.getParent()));
        try (InputStream in = Files.newInputStream(from);
                OutputFile out = new OutputFile(to)) {
            in.transferTo(out);
            out.commit();
        } catch (IOException e) {
            throw new BadInput(from + ": cannot read it: " + BadInput.describe(e), e);
        }
    }
}
