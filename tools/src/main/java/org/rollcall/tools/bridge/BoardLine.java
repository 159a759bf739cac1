package org.rollcall.tools.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/** The line to a board: a serial port, or the standard input and output of QEMU. */
public record BoardLine(InputStream in, OutputStream out, Runnable closer) implements AutoCloseable {
    private static final String QEMU = "qemu-system-arm";
    private static final String RISCV_QEMU = "qemu-system-riscv32";
    private static final String PACKAGES =
            "on Debian or Ubuntu, install gcc-arm-none-eabi, picolibc-arm-none-eabi and qemu-system-arm";

    private static final int ELF_MACHINE_OFFSET = 18;
    private static final byte ELF_RISCV = (byte) 243;

    /** QEMU does not end when its input does. This shell's input ends when this process does, however it is killed. */
    private static final String KILL_WHEN_INPUT_ENDS = "trap '' INT TERM HUP; read -r nothing; kill -KILL $1";

    /** The image with every built-in protocol, which is built if it is missing or older than the source. */
    public static Path buildImage() {
        requireInstalled(QEMU);
        requireInstalled("arm-none-eabi-gcc");
        Path script = Path.of(System.getProperty("rollcall.root", "."), "firmware-mac", "ports", "build.sh");
        if (!Files.isExecutable(script)) {
            throw new BadInput(
                    "--mcu builds its image from Rollcall's source, which is not here; run it from a checkout, or give an --image");
        }
        return Path.of(
                run(new ProcessBuilder(script.toString(), "board"), "cannot build the board's image; " + PACKAGES));
    }

    /** Checks what can be known before an image is started. */
    public static Path checked(Path image) {
        if (!isForRiscV(image)) {
            requireInstalled(QEMU);
        } else if (!isInstalled(RISCV_QEMU)) {
            throw new BadInput(image + " needs " + RISCV_QEMU + "; on Debian or Ubuntu, install qemu-system-misc");
        }
        return image.toAbsolutePath();
    }

    private static boolean isForRiscV(Path image) {
        try (InputStream in = Files.newInputStream(image)) {
            byte[] header = Arrays.copyOf(in.readNBytes(ELF_MACHINE_OFFSET + 1), ELF_MACHINE_OFFSET + 1);
            if (!Arrays.equals(header, 0, 4, new byte[] {0x7F, 'E', 'L', 'F'}, 0, 4)) {
                throw new BadInput(image + ": it is no ELF file; give what `build.sh board` made");
            }
            return header[ELF_MACHINE_OFFSET] == ELF_RISCV;
        } catch (IOException e) {
            throw new BadInput(image + ": cannot read it: " + BadInput.describe(e) + "; check the path", e);
        }
    }

    /** With {@code -icount}, the board's timers count instructions. */
    public static BoardLine emulate(Path image) {
        List<String> command = new ArrayList<>();
        // In a session of its own, Ctrl-C does not reach it, and the run can finish in good order.
        if (isInstalled("setsid")) {
            command.add("setsid");
        }
        command.addAll(
                isForRiscV(image)
                        ? List.of(RISCV_QEMU, "-M", "virt", "-bios", "none")
                        : List.of(QEMU, "-M", "mps2-an385"));
        command.addAll(List.of("-nic", "none", "-display", "none", "-monitor", "none", "-icount", "shift=6"));
        command.addAll(List.of("-serial", "stdio", "-kernel", image.toString()));
        try {
            Process emulator = new ProcessBuilder(command).start();
            passOnErrors(emulator);
            Process watcher = new ProcessBuilder(
                            "/bin/sh", "-c", KILL_WHEN_INPUT_ENDS, "sh", Long.toString(emulator.pid()))
                    .start();
            CompletableFuture<Process> ended = emulator.onExit().thenApply(gone -> watcher.destroyForcibly());
            return new BoardLine(emulator.getInputStream(), emulator.getOutputStream(), () -> {
                emulator.destroyForcibly();
                ended.join();
            });
        } catch (IOException e) {
            throw new RunFailure("cannot start QEMU: " + BadInput.describe(e) + "; " + PACKAGES, e);
        }
    }

    public static BoardLine open(Path device, int baud) {
        SerialPort port = SerialPorts.open(device, baud);
        return new BoardLine(port.getInputStream(), port.getOutputStream(), port::closePort);
    }

    @Override
    public void close() {
        closer.run();
    }

    /** The board's Ethernet chip is left unconnected on purpose, so QEMU's warning of that is dropped. */
    private static void passOnErrors(Process emulator) {
        Thread reader = new Thread(() -> {
            try {
                emulator.errorReader()
                        .lines()
                        .filter(line -> !line.endsWith("has no peer"))
                        .forEach(System.err::println);
            } catch (UncheckedIOException ended) {
                // Killing the emulator closes the stream.
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    private static String run(ProcessBuilder builder, String failure) {
        try {
            Process process =
                    builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new BadInput(failure);
            }
            return output.strip();
        } catch (IOException e) {
            throw new BadInput(failure, e);
        }
    }

    private static void requireInstalled(String program) {
        if (!isInstalled(program)) {
            throw new BadInput("--mcu needs " + program + "; " + PACKAGES);
        }
    }

    private static boolean isInstalled(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
