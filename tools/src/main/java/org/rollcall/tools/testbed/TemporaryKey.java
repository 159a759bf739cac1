package org.rollcall.tools.testbed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/** The key of a testbed that was given none: any user of a host can reach its loopback ports. Closing removes it. */
public record TemporaryKey(Path file) implements AutoCloseable {
    private static final int BYTES = 32;

    /** Only its owner can read a temporary file. */
    public static TemporaryKey create() {
        byte[] secret = new byte[BYTES];
        new SecureRandom().nextBytes(secret);
        try {
            return new TemporaryKey(Files.write(
                    Files.createTempFile("rollcall-", ".key"),
                    Base64.getEncoder().encode(secret)));
        } catch (IOException e) {
            throw new RunFailure(
                    "cannot write a key in " + System.getProperty("java.io.tmpdir") + ": " + BadInput.describe(e)
                            + "; give one with --key-file",
                    e);
        }
    }

    @Override
    public void close() {
        // One that is left opens nothing any more.
        var unused = file.toFile().delete();
    }
}
