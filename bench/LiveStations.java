import com.sun.management.OperatingSystemMXBean;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.tools.files.FileClaims;
import org.rollcall.tools.run.Recordings;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.Assignment;
import org.rollcall.tools.scenario.ScenarioReader;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.EmbeddedTestbed;

/**
 * For testbed.py: one LiveStation sends to a group of others, and waits for each outcome. The arguments are the number of
 * members, and the port of their medium. Without a port they run as in the JUnit extension.
 */
public final class LiveStations {
    private static final long TRIAL_NANOS = 3_000_000_000L;
    private static final int STARTS = 5;

    public static void main(String[] arguments) throws Exception {
        int members = Integer.parseInt(arguments[0]);
        if (arguments.length > 1) {
            overUdp(members, new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1])));
        } else {
            embedded(members);
        }
    }

    private static void embedded(int members) throws Exception {
        Terminal silent = new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));
        List<Assignment> settings = Stream.of(
                        "duration=forever", "stations.1.count=" + members, "channel.data-loss=0", "protocol=plain")
                .map(Assignment::parse)
                .toList();
        List<Long> millis = new ArrayList<>();
        for (int start = 1; start <= STARTS; start++) {
            long beganNanos = System.nanoTime();
            Catalog catalog = Catalog.registered();
            Study study = new ScenarioReader(catalog, true, silent::warn).read(Path.of("examples/live.yaml"), settings);
            StudyRun runs = new StudyRun(study, new Recordings(new FileClaims(), study), StudyRun.Printed.JSON, silent);
            EmbeddedTestbed testbed = new EmbeddedTestbed(runs, catalog, silent);
            testbed.start(Long.MAX_VALUE, name -> reception -> {});
            millis.add((System.nanoTime() - beganNanos) / 1_000_000);
            if (start == STARTS) {
                System.out.printf(
                        "JUnit extension, %d members: starts in %s ms; %s%n",
                        members, millis, converse(testbed.stations().get("ap")));
            }
            testbed.finish();
        }
    }

    private static void overUdp(int members, InetSocketAddress medium) throws Exception {
        List<Callable<LiveStation>> calls = new ArrayList<>();
        for (int station = 0; station <= members; station++) {
            calls.add(LiveStation.of(medium, station == 0 ? "ap" : "seat" + station)::connect);
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<LiveStation>> stations = threads.invokeAll(calls);
        threads.shutdown();
        System.out.printf(
                "LiveStation over UDP, %d members: %s%n", members, converse(stations.get(0).get()));
    }

    private static String converse(LiveStation sender) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long cpuNanos = system.getProcessCpuTime();
        int sent = 0;
        for (long endNanos = System.nanoTime() + TRIAL_NANOS; System.nanoTime() - endNanos < 0; sent++) {
            sender.send("class", new byte[1000]).join();
        }
        return "%.0f messages a second, %.0f CPU us a message"
                .formatted(sent * 1e9 / TRIAL_NANOS, (system.getProcessCpuTime() - cpuNanos) / 1e3 / sent);
    }
}
