package org.rollcall.conformance.suite;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.rollcall.host.Catalog;

/** Gives the protocols one {@link StressRun} after another, on every core, for as long as it is told. See bench/soak.sh. */
public final class Soak {
    private final Catalog catalog = Catalog.registered();
    private final List<String> protocols;
    private final PrintStream out;
    private final long firstNetwork;
    private final AtomicLong begun = new AtomicLong();
    private final AtomicLong deliveries = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();

    private Soak(List<String> protocols, long firstNetwork, PrintStream out) {
        this.protocols = protocols.isEmpty() ? catalog.ids() : protocols;
        this.firstNetwork = firstNetwork;
        this.out = out;
    }

    /** Takes the seconds, the number of the first network, and the protocols, or none for all. */
    public static void main(String[] arguments) {
        Soak soak = new Soak(List.of(arguments).subList(2, arguments.length), Long.parseLong(arguments[1]), System.out);
        if (!soak.catalog.ids().containsAll(soak.protocols)) {
            System.err.println("soak: the protocols are " + String.join(", ", soak.catalog.ids()));
            System.exit(2);
        }
        System.exit(soak.run(Duration.ofSeconds(Long.parseLong(arguments[0]))) ? 0 : 1);
    }

    /** Each protocol gets at least one network, so that no time at all replays a failure. */
    private boolean run(Duration time) {
        long endNanos = System.nanoTime() + time.toNanos();
        AtomicLong runs = new AtomicLong();
        IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .forEach(core -> {
                    for (long turn = begun.getAndIncrement();
                            turn < protocols.size() || System.nanoTime() - endNanos < 0;
                            turn = begun.getAndIncrement()) {
                        take(protocols.get((int) (turn % protocols.size())), firstNetwork + turn / protocols.size());
                        runs.incrementAndGet();
                    }
                });
        out.printf(
                Locale.ROOT,
                "%,d deliveries audited in %,d runs of %d protocols; %,d runs broke a promise%n",
                deliveries.get(),
                runs.get(),
                protocols.size(),
                failures.get());
        return failures.get() == 0;
    }

    private void take(String protocol, long number) {
        StressRun ordeal = StressRun.of(catalog, protocol, number, false);
        deliveries.addAndGet(ordeal.deliveries());
        if (!ordeal.broken().isEmpty()) {
            failures.incrementAndGet();
            out.println("network " + number + ", " + ordeal.network() + ": " + ordeal.broken());
        }
    }
}
