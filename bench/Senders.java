import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.tools.api.Simulator;

/** The work of senders.sh. It is no sweep, since each case has a rate and a duration of its own. */
public final class Senders {

    private static final List<Integer> SENDERS = List.of(2, 5, 10, 20, 50, 100);

    /** What the channel carries of senders.yaml's messages with no collision: 464 us each, a DIFS and 7.5 slots. */
    private static final double MESSAGES_A_SECOND = 1e6 / (464 + 34 + 67.5);

    /** Enough for a delivery ratio to be good to about half a point. */
    private static final int LEAST_MESSAGES = 6000;

    /** With no deadline, each sender offers its queue of 64 this often, so that one that is never confirmed overflows. */
    private static final double QUEUES_OFFERED = 2.5;

    /** A rival that asks each member fills a crowd's channel at any load, which shows soon. Its runs share this time. */
    private static final double ASKING_SENDER_SECONDS = 300;

    /** Such a rival only gets worse with more senders, so once it trails by this many points it leaves its row. */
    private static final double HOPELESS_POINTS = 25;

    private static final int SEEDS_OF_A_MISS = 4;

    private static final List<String> ASKING = List.of("dms", "gcr-ba");

    private static final List<String> CLAIMS = List.of("confirmed", "presumed", "sent", "failed");

    private static final Pattern RATIO = Pattern.compile("\"overall_delivery_ratio\": ([-+.\\dE]+)");

    /** The share of the channel that first copies need, and the points by which rollcall may trail there. */
    private record Load(String name, double share, double margin) {}

    private static final List<Load> LOADS = List.of(
            new Load("light", 0.1, 1), new Load("middling", 0.35, 1),
            new Load("busy", 0.55, 1), new Load("heavy", 0.7, 1), new Load("overload", 1.3, 5));

    private record Row(String radio, String channel, String lifetime, Load load) {

        String name() {
            return String.join(" ", radio, channel, lifetime, load.name);
        }

        List<String> rivals() {
            return radio.equals("timed") ? List.of("plain", "gcr-ur", "dms", "gcr-ba") : List.of("plain");
        }

        List<String> settings(String protocol, int senders) {
            double perSecond = load.share * MESSAGES_A_SECOND;
            // Plain is cheap, and so gets the very same arrivals.
            boolean isLong = lifetime.equals("patient") && List.of("rollcall", "plain").contains(protocol);
            double messages = Math.max(LEAST_MESSAGES, isLong ? QUEUES_OFFERED * 64 * senders : 0);
            boolean asks = ASKING.contains(protocol);
            double seconds = Math.min(messages / perSecond, asks ? ASKING_SENDER_SECONDS / senders : Double.MAX_VALUE);
            return List.of(
                    "protocol=" + protocol,
                    "stations.0.count=" + senders,
                    String.format(Locale.ROOT, "duration=%.0f ms", 1000 * seconds),
                    String.format(Locale.ROOT, "traffic.0.per-second=%.4f", perSecond / senders),
                    radio.equals("timed") ? "radio={kind: timed}" : "radio={kind: packet, latency: 1 ms, jitter: 3 ms}",
                    channel.equals("clean") ? "channel={data-loss: 0}" : "channel={data-loss: 10 %, control-loss: 5 %}",
                    "mac.lifetime=" + (lifetime.equals("patient") ? "none" : "100 ms"));
        }
    }

    private final Pattern only;
    private final List<String> changes;
    /** The rivals' percentages, by all the settings of their runs. */
    private final Properties known = new Properties();

    private int cases;
    private int misses;

    private Senders(List<String> arguments) {
        only = Pattern.compile(arguments.isEmpty() ? "" : arguments.get(0));
        changes = arguments.stream().skip(1).toList();
    }

    public static void main(String[] arguments) throws IOException {
        Senders bench = new Senders(List.of(arguments));
        Path kept = Path.of(System.getProperty("rivals", ""));
        if (Files.isRegularFile(kept)) {
            try (Reader in = Files.newBufferedReader(kept)) {
                bench.known.load(in);
            }
        }
        try {
            bench.print();
        } catch (IllegalArgumentException | IllegalStateException e) {
            System.err.println(e.getMessage());
            bench.cases = 0;
        }
        if (!kept.toString().isEmpty()) {
            try (Writer out = Files.newBufferedWriter(kept)) {
                bench.known.store(out, null);
            }
        }
        System.exit(bench.cases > 0 && bench.misses == 0 ? 0 : 1);
    }

    private void print() {
        System.out.println("| Radio | Channel | Lifetime | Load | "
                + SENDERS.stream().map(String::valueOf).collect(Collectors.joining(" | ")) + " |");
        System.out.println("|---|---|---|---|" + "--:|".repeat(SENDERS.size()));
        for (String radio : List.of("timed", "packet")) {
            for (String channel : List.of("clean", "lossy")) {
                for (String lifetime : List.of("patient", "deadline")) {
                    LOADS.forEach(load -> print(new Row(radio, channel, lifetime, load)));
                }
            }
        }
        System.out.println("\nEach cell has the percentage that rollcall delivers, its lead over the best rival, and the"
                + " percentage that it confirms. " + misses + " of " + cases
                + " miss their margin, and are in bold.");
    }

    private void print(Row row) {
        List<String> rivals = new ArrayList<>(row.rivals());
        List<String> cells = SENDERS.stream()
                .map(senders -> only.matcher(row.name() + " " + senders).find() ? cell(row, senders, rivals) : "")
                .toList();
        if (!String.join("", cells).isEmpty()) {
            System.out.println("| " + row.name().replace(" ", " | ") + " | " + String.join(" | ", cells) + " |");
        }
    }

    private String cell(Row row, int senders, List<String> rivals) {
        Map<String, Double> figures = new LinkedHashMap<>();
        rivals.forEach(rival -> figures.put(rival, percentOfRival(row.settings(rival, senders))));
        Map.Entry<String, Double> best = Collections.max(figures.entrySet(), Map.Entry.comparingByValue());
        rivals.removeIf(rival -> ASKING.contains(rival) && figures.get(rival) < best.getValue() - HOPELESS_POINTS);
        String json = run(row.settings("rollcall", senders));
        double ours = 100 * first(RATIO, json);
        double claims = CLAIMS.stream().mapToDouble(claim -> count(claim, json)).sum();
        double lead = ours - best.getValue();
        if (lead < -row.load.margin) {
            // One run is good to about half a point, so a miss is measured again before it counts.
            for (int seed = 2; seed <= SEEDS_OF_A_MISS; seed++) {
                lead += 100 * first(RATIO, run(seeded(row.settings("rollcall", senders), seed)))
                        - percentOfRival(seeded(row.settings(best.getKey(), senders), seed));
            }
            lead /= SEEDS_OF_A_MISS;
        }
        boolean isMiss = lead < -row.load.margin;
        cases++;
        misses += isMiss ? 1 : 0;
        String cell = String.format(Locale.ROOT, "%.0f, %+.1f, %.0f", ours, lead, 100 * count("confirmed", json) / claims);
        return isMiss ? "**" + cell + "** `" + best.getKey() + "`" : cell;
    }

    private static List<String> seeded(List<String> settings, int seed) {
        return Stream.concat(settings.stream(), Stream.of("seed=" + seed)).toList();
    }

    private double percentOfRival(List<String> settings) {
        String key = settings + " " + changes.stream().filter(change -> !change.startsWith("protocols.rollcall")).toList();
        return Double.parseDouble((String) known.computeIfAbsent(key, unused -> String.valueOf(100 * first(RATIO, run(settings)))));
    }

    private String run(List<String> settings) {
        List<String> all = new ArrayList<>(settings);
        all.addAll(changes);
        return Simulator.run(Path.of("bench/senders.yaml"), all.toArray(String[]::new));
    }

    private static double count(String claim, String json) {
        return first(Pattern.compile("\"" + claim + "\": (\\d+)"), json.substring(json.indexOf("\"outcomes\"")));
    }

    /** The first such figure of the results is that of the whole run. */
    private static double first(Pattern figure, String json) {
        return Double.parseDouble(figure.matcher(json).results().findFirst().orElseThrow().group(1));
    }
}
