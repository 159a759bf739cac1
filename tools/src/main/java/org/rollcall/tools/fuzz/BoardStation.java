package org.rollcall.tools.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.node.HostListener;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.wire.Board;
import org.rollcall.tools.bridge.BoardLine;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** A board on a serial port, or under QEMU. Its line is opened anew after each failure, which resets a board that still listens. */
public final class BoardStation implements FuzzedStation {
    private static final Duration GLANCE = Duration.ofMillis(20);

    private final Supplier<BoardLine> opener;
    private final @Nullable Path device;
    private final @Nullable StartCommand command;
    private final Duration timeout;
    private final Terminal terminal;

    private @Nullable BoardLine line;
    private Board board;

    /** Whether the command is the station itself, or serves it, and so is not worth waiting for. */
    private boolean commandStays;

    /** Without a device, {@code opener} starts an emulator. */
    public BoardStation(
            Supplier<BoardLine> opener,
            @Nullable Path device,
            @Nullable String start,
            Duration timeout,
            Terminal terminal) {
        this.opener = opener;
        this.device = device;
        this.timeout = timeout;
        this.terminal = terminal;
        command = start == null ? null : new StartCommand(start, Map.of());
        try {
            board = open();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        return board.connect(name, radio, listener);
    }

    @Override
    public boolean renew(boolean isLost) {
        close();
        try {
            board = open();
            return true;
        } catch (BadInput e) {
            terminal.warn(String.valueOf(e.getMessage()));
            return false;
        }
    }

    @Override
    public String lastWords() {
        return command == null ? "" : command.lastWords();
    }

    @Override
    public boolean canRestart() {
        return command != null || device == null;
    }

    @Override
    public void close() {
        if (line != null) {
            line.close();
            line = null;
        }
        if (command != null) {
            command.close();
        }
    }

    private Board open() {
        if (command != null && device != null) {
            start(command, device);
        }
        line = opener.get();
        return new Board(line.in(), line.out(), timeout, note -> {});
    }

    /** A command that resets or flashes the board must end first, and one that makes the port must have made it. */
    private void start(StartCommand start, Path port) {
        boolean waitsForEnd = Files.exists(port) && !commandStays;
        start.start();
        long beganNanos = System.nanoTime();
        while (!start.hasFailed() && System.nanoTime() - beganNanos < timeout.toNanos()) {
            boolean ended = start.awaitStatus(GLANCE).isPresent();
            if (Files.exists(port) && (ended || !waitsForEnd) && !start.hasFailed()) {
                return;
            }
            LockSupport.parkNanos(GLANCE.toNanos());
        }
        if (start.hasFailed() || !Files.exists(port)) {
            throw start.refusal(port + " did not appear");
        }
        commandStays = true;
    }
}
