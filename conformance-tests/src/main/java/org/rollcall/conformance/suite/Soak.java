package org.rollcall.conformance.suite;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;

/**
 * Runs the protocols on one random network after another, on every core, for as long as it is told. Each protocol gets the
 * same time on each {@link NetworkKind} that it can run on. See bench/soak.sh.
 */
public final class Soak {
    /** One protocol's runs on one kind of network. Only the thread that took it from the queue touches it. */
    private static final class Series {
        final String protocol;
        final NetworkKind kind;
        long spentNanos;
        long runs;
        long deliveries;
        long confirmations;
        long failures;

        Series(String protocol, NetworkKind kind) {
            this.protocol = protocol;
            this.kind = kind;
        }
    }

    private final Catalog catalog;
    private final long firstNetwork;
    private final PrintStream out;
    private final List<Series> all;
    private final Queue<Series> leastServed =
            new PriorityQueue<>(Comparator.comparingLong(series -> series.spentNanos));

    Soak(Catalog catalog, List<String> protocols, long firstNetwork, PrintStream out) {
        this.catalog = catalog;
        this.firstNetwork = firstNetwork;
        this.out = out;
        all = protocols.stream()
                .flatMap(protocol -> Stream.of(NetworkKind.values())
                        .filter(kind -> kind.suits(catalog.find(protocol).orElseThrow()))
                        .map(kind -> new Series(protocol, kind)))
                .toList();
        leastServed.addAll(all);
    }

    /** Takes the seconds, the number of the first network, and the protocols, or none for all. */
    public static void main(String[] arguments) {
        Catalog catalog = Catalog.registered();
        List<String> protocols =
                arguments.length == 2 ? catalog.ids() : List.of(arguments).subList(2, arguments.length);
        if (!catalog.ids().containsAll(protocols)) {
            System.err.println("soak: the protocols are " + String.join(", ", catalog.ids()));
            System.exit(2);
        }
        Soak soak = new Soak(catalog, protocols, Long.parseLong(arguments[1]), System.out);
        System.exit(soak.run(Duration.ofSeconds(Long.parseLong(arguments[0]))) ? 0 : 1);
    }

    /** Each protocol gets at least one network of each kind, so that no time at all replays a failure. */
    boolean run(Duration time) {
        long endNanos = System.nanoTime() + time.toNanos();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    for (Series series = next(null, endNanos); series != null; series = next(series, endNanos)) {
                        extend(series);
                    }
                });
        all.stream()
                .collect(Collectors.groupingBy(series -> series.kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, part) -> report(kind.title, part));
        report("in all", all);
        return sum(all, series -> series.failures) == 0;
    }

    private synchronized @Nullable Series next(@Nullable Series done, long endNanos) {
        if (done != null) {
            leastServed.add(done);
        }
        Series first = leastServed.peek();
        return first != null && (first.runs == 0 || System.nanoTime() - endNanos < 0) ? leastServed.remove() : null;
    }

    private void extend(Series series) {
        long startNanos = System.nanoTime();
        long number = firstNetwork + series.runs++;
        StressRun run = StressRun.of(catalog, series.kind, series.protocol, number);
        series.deliveries += run.deliveries();
        series.confirmations += run.confirmations();
        if (!run.broken().isEmpty()) {
            series.failures++;
            out.println("network " + number + ", " + run.network() + ": " + run.broken());
        }
        series.spentNanos += Math.max(1, System.nanoTime() - startNanos);
    }

    private void report(String name, List<Series> part) {
        out.printf(
                Locale.ROOT,
                "%s: %,d deliveries and %,d confirmations audited in %,d runs; %,d runs broke a promise%n",
                name,
                sum(part, series -> series.deliveries),
                sum(part, series -> series.confirmations),
                sum(part, series -> series.runs),
                sum(part, series -> series.failures));
    }

    private static long sum(List<Series> part, ToLongFunction<Series> figure) {
        return part.stream().mapToLong(figure).sum();
    }
}
