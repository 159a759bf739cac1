package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.scenario.BadInput;
import picocli.CommandLine.Option;

/** The flags that put a board in a station's place. */
final class BoardOptions {
    @Option(names = "--serial", paramLabel = "DEVICE", description = "The station is the board on this serial port.")
    private @Nullable Path device;

    @Option(names = "--baud", paramLabel = "N", description = "That port's speed. Default: 115200.")
    private int baud = 115_200;

    @Option(names = "--mcu", description = "The station is the Cortex-M3 image under QEMU.")
    private boolean emulated;

    @Option(
            names = "--image",
            paramLabel = "FILE",
            description = "Your own image for --mcu, in place of the one that is built.")
    private @Nullable Path image;

    boolean isGiven() {
        return device != null || emulated || image != null;
    }

    /** Null for the image under QEMU. */
    @Nullable
    Path device() {
        return device;
    }

    BoardLine open() {
        return opener().get();
    }

    /** Opens the line afresh at each call. */
    Supplier<BoardLine> opener() {
        Path port = device;
        if (port == null) {
            Path built = imageOr(image);
            return () -> BoardLine.emulate(built);
        }
        if (emulated || image != null) {
            throw new BadInput("--serial is for a real board, and --mcu and --image for QEMU; give one");
        }
        return () -> BoardLine.open(port, baud);
    }

    static Path imageOr(@Nullable Path own) {
        return own == null ? BoardLine.buildImage() : BoardLine.checked(own);
    }
}
