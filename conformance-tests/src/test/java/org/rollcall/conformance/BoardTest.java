package org.rollcall.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rollcall.hal.Clock;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.physics.ErrorRates;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Schedule;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.wire.Board;

/** The ARM build under QEMU, against the JVM. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@CiOnly
class BoardTest {
    private static final int MOST_INSTRUCTIONS = 1000;

    /** For a longer run: it multiplies the messages. */
    private static final int LENGTH = Integer.getInteger("board.length", 1);

    private final List<Process> emulators = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private Board board;

    @BeforeAll
    void start() throws Exception {

        board = emulate(Ports.build("board"));
    }

    @AfterAll
    void stop() {
        emulators.forEach(Process::destroyForcibly);
    }

    static List<String> protocols() {
        return List.of(System.getProperty("board.protocols", String.join(",", Runs.CATALOG.ids()))
                .split(",", -1));
    }

    /** The board both sends and receives, and is restarted on the way. */
    @ParameterizedTest
    @MethodSource("protocols")
    void itGivesTheSimulatorsResultsAndRepliesInTime(String protocol) {
        notes.clear();
        for (boolean learnt : List.of(false, true)) {
            Setup setup = new Setup(4);
            setup.members = List.of(0, 1, 2, 3);
            setup.positions.set(2, new Position(60, 30));
            setup.positions.set(3, new Position(-40, 90));
            setup.errors = new ErrorRates(0.15, learnt ? 0.05 : 0, 0);
            setup.mac.rtsThresholdBytes = 100;
            setup.mac.fragmentThresholdBytes = 256;
            setup.mac.beaconIntervalNanos = learnt ? 100 * Setup.MILLISECOND : 0;
            setup.durationNanos = 400L * LENGTH * Setup.MILLISECOND;
            for (int station = 0; station < 2; station++) {
                setup.flow(station, Setup.GROUP, 20 + 9 * station, bursts(8));
                setup.flow(3 * station, new Destination.Next(), 20 + 280 * station, bursts(2));
            }
            assertSame(setup.start(300 * Setup.MILLISECOND, 0), protocol, board);
        }
        assertSame(crowd(), protocol, board);
        System.out.printf(
                "%-12s CTS or ACK %5d, other %6d, stack %4d, frames %d%n",
                protocol,
                most("CTS or ACK"),
                most("SIFS"),
                most("stack bytes"),
                figures("heard").sum());
        assertThat(most("CTS or ACK")).isBetween(100, MOST_INSTRUCTIONS);
        assertThat(most("stack bytes")).isLessThan(3072);
    }

    @Test
    void theSmallImageServesThirtyTwoNeighboursIn64KiB() throws Exception {
        Board small = emulate(Ports.build("--protocols", "bmmm", "--ram", "65536", "board"));
        Setup setup = new Setup(33).flow(0, Setup.GROUP, 1500, Setup.saturated(3));
        setup.mac.queueCapacity = 8;
        assertSame(setup, "bmmm", small);

        assertThatThrownBy(() -> assertSame(setup, "lamm", small)).hasMessageContaining("lacks the protocol");
        setup.mac.queueCapacity = 64;
        Board fresh = emulate(Ports.build("--protocols", "bmmm", "--ram", "65536", "board"));
        assertThatThrownBy(() -> assertSame(setup, "bmmm", fresh)).hasMessageContaining("the arena is too small");
    }

    @Test
    void aBannerAndStrayLostOrDamagedBytesChangeNoResult() throws Exception {
        Process emulator = startEmulator(Ports.build("board"));
        Noise towardsHost = new Noise(1);
        InputStream noisyInput = new InputStream() {
            private final Deque<Integer> ready = new ArrayDeque<>(
                    "U-Boot 2024.01 ~ 4 MiB\r\n".chars().boxed().toList());

            @Override
            public int read() throws IOException {
                while (ready.isEmpty()) {
                    int next = emulator.getInputStream().read();
                    if (next < 0) {
                        return next;
                    }
                    ready.addAll(towardsHost.apply(next));
                }
                return ready.remove();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int next = read();
                into[offset] = (byte) next;
                return next < 0 ? next : 1;
            }
        };
        Noise towardsBoard = new Noise(2);
        OutputStream noisyOutput = new FilterOutputStream(emulator.getOutputStream()) {
            @Override
            public void write(int next) throws IOException {
                for (int each : towardsBoard.apply(next)) {
                    out.write(each);
                }
            }
        };
        Setup setup = new Setup(3).flow(0, Setup.GROUP, 700, Setup.saturated(3));
        assertSame(setup, "bmmm", new Board(noisyInput, noisyOutput, Duration.ofSeconds(30), notes::add));
        assertThat(List.of(towardsHost.faults, towardsBoard.faults)).allMatch(faults -> faults >= 3);
    }

    /** Adds a byte, loses one and changes one, 700 bytes apart. */
    private static final class Noise {
        private int faults;
        private int count;

        Noise(int phase) {
            count = 300 * phase;
        }

        List<Integer> apply(int next) {
            if (++count % 700 != 0 || faults == 3) {
                return List.of(next);
            }
            return switch (faults++) {
                case 0 -> List.of(0xFF, next);
                case 1 -> List.of();
                default -> List.of(next ^ 0x10);
            };
        }
    }

    /** Full tables: 32 neighbours, each of which sends to the group, and the board named last in every list. */
    private static Setup crowd() {
        Setup setup = new Setup(33);
        setup.members =
                IntStream.range(0, 33).map(station -> 32 - station).boxed().toList();
        setup.mac.dataRateKbps = 54_000;
        setup.mac.retryLimit = 2;
        for (int station = 0; station < 33; station++) {
            setup.positions.set(station, new Position(3 * station, 100 - 0.1 * station * station));
            // Most send once and plainly, which fills the board's tables in few frames.
            boolean last = station < 3;
            long atNanos = (last ? 100 + 300 * station : station) * Setup.MILLISECOND;
            setup.flows.add(new Flow(
                    "flow" + station,
                    List.of(station),
                    Setup.GROUP,
                    20,
                    new Schedule(Schedule.Kind.SATURATED, 0, last ? 2 : 1, atNanos, Clock.NEVER, 0),
                    last,
                    0,
                    0,
                    List.of()));
        }
        setup.flow(32, new Destination.Next(), 20, Setup.once(2000 * Setup.MILLISECOND));
        return setup;
    }

    private static Schedule bursts(int count) {
        return new Schedule(Schedule.Kind.POISSON, 400, (long) count * LENGTH, 280 * Setup.MILLISECOND, Clock.NEVER, 0);
    }

    private static void assertSame(Setup setup, String protocol, Board board) {
        Fleet fleet = (name, radio, listener) -> name.equals("a")
                ? board.connect(name, radio, listener)
                : Fleet.inProcess(Runs.CATALOG).connect(name, radio, listener);
        RunResult expected = Runs.run(setup, protocol);
        assertThat(expected.transmissions()).isPositive();
        assertThat(Runs.run(setup, protocol, fleet, new ArrayList<>())).isEqualTo(expected);
    }

    private int most(String what) {
        return figures(what).max().orElseThrow();
    }

    private IntStream figures(String what) {
        return notes.stream().mapToInt(note -> Integer.parseInt(note.replaceAll(".*" + what + " (\\d+).*", "$1")));
    }

    private Board emulate(String image) throws IOException {
        Process process = startEmulator(image);
        return new Board(process.getInputStream(), process.getOutputStream(), Duration.ofSeconds(30), notes::add);
    }

    private Process startEmulator(String image) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "qemu-system-arm -M mps2-an385 -nic none -display none -monitor none -icount shift=6 -serial stdio -kernel"
                        .split(" ", -1)));
        command.add(image);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        emulators.add(process);
        return process;
    }
}
