package org.rollcall.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.tools.send.TrialTransfer;

/** Loads the classes that the commonest commands need, so that the launcher can cache them. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes the path of a scenario, or {@code --files}. */
    public static void main(String[] arguments) throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        if (arguments[0].equals("--files")) {
            TrialTransfer.run(line -> Main.execute(nowhere, nowhere, line.toArray(String[]::new)));
            // A receiver that the sender did not reach is still listening.
            Runtime.getRuntime().halt(0);
        }
        Main.execute(nowhere, nowhere, "help", "run");
        Main.execute(nowhere, nowhere, "run", arguments[0], "--set=duration=20ms");
        Main.execute(nowhere, nowhere, "run", arguments[0], "--set=duration=1ms", "--json");
        Path capture = Files.createTempFile("rollcall", ".pcap");
        try {
            Main.execute(
                    nowhere,
                    nowhere,
                    "run",
                    arguments[0],
                    "--set=duration=5ms",
                    "--protocol=rollcall",
                    "--pcap=" + capture);
            Main.execute(nowhere, nowhere, "decode", capture.toString());
            Main.execute(nowhere, nowhere, "decode", capture.toString(), "--json");
            Main.execute(nowhere, nowhere, "check", capture.toString());
        } finally {
            Files.deleteIfExists(capture);
        }
    }
}
