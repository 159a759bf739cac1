package org.rollcall.conformance.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;
import org.rollcall.host.RunFailure;

/** Feeds frames to the codec and to live stations, and shrinks the first failure. */
public final class Fuzzer {
    /** The protocol of an episode that is one frame for the codec. */
    public static final String CODEC = "codec";

    /** What went wrong, and the smallest episode found that shows it. */
    public record Failure(String fault, Episode episode, Shrinking shrinking) {
        public Failure(String fault, Episode episode) {
            this(fault, episode, Shrinking.NOT_BEGUN);
        }
    }

    /** How far a failure could be shrunk. */
    public enum Shrinking {
        NOT_BEGUN,
        DONE,
        /** The outside station did not come back, or not in working order. */
        STATION_GONE,
        /** The same episode passed the second time. */
        NO_REPEAT
    }

    /** How much of the fuzzing one protocol has had. */
    public record Share(String protocol, long frames, long episodes) {}

    private final Catalog catalog;
    private final @Nullable OutsideStation outside;
    private final Episode.Target target;
    private final Forgeries forgeries;
    private final RandomStream random;

    private final AtomicLong frames = new AtomicLong();

    private volatile @Nullable Episode current;
    private final AtomicLong trials = new AtomicLong();
    private final List<Share> shares = new CopyOnWriteArrayList<>();
    private boolean isModern;
    private long episodes;
    private int forgeriesReached;

    private boolean stationLost;
    private boolean stationGone;
    private Consumer<Failure> onFound = failure -> {};

    /** For Rollcall's own stations. */
    public Fuzzer(Catalog catalog, long seed) {
        this(catalog, seed, null, Episode.Target.ALL);
    }

    /** {@code outside} takes the place of the first station. */
    public Fuzzer(Catalog catalog, long seed, @Nullable OutsideStation outside, Episode.Target target) {
        this.catalog = catalog;
        this.outside = outside;
        this.target = target;
        forgeries = new Forgeries(seed);
        random = new RandomStream(RandomStream.derive(seed, "episodes"));
    }

    /** Sets whether new episodes run on 802.11n, ac and ax. */
    public void setModern(boolean modern) {
        isModern = modern;
    }

    /** Sets who is told of a failure before it is shrunk, which may take long. */
    public void setOnFound(Consumer<Failure> listener) {
        onFound = listener;
    }

    /** The frames so far. Each went to a live station and to the codec. Safe to ask from another thread. */
    public long frames() {
        return frames.get();
    }

    public long episodes() {
        return episodes;
    }

    /** The protocols that have been tried, in the order of their turns. */
    public List<Share> shares() {
        return List.copyOf(shares);
    }

    /** How many of its forgeries the last replay came to. */
    public int forgeriesReached() {
        return forgeriesReached;
    }

    /** The episode under way, for another thread to save if this one has hung. */
    public @Nullable Episode current() {
        return current;
    }

    /** Shares this many frames evenly among the protocols, which take turns until all are used or one fails. */
    public Optional<Failure> run(List<String> protocols, long count) {
        return run(protocols, count, share -> {});
    }

    /** The same, and {@code progress} gets the share that is done after each episode. */
    public Optional<Failure> run(List<String> protocols, long count, DoubleConsumer progress) {
        int tried = (int) Math.min(protocols.size(), count);
        for (int place = 0; frames() < count; place = (place + 1) % tried) {
            if (place == shares.size()) {
                requireWorkingStation(protocols.get(place));
                shares.add(new Share(protocols.get(place), 0, 0));
            }
            Share share = shares.get(place);
            long left = count / tried + (place < count % tried ? 1 : 0) - share.frames();
            if (left > 0) {
                long before = frames();
                Optional<Failure> failure = runEpisode(share, left);
                shares.set(
                        place, new Share(share.protocol(), share.frames() + frames() - before, share.episodes() + 1));
                if (failure.isPresent()) {
                    return failure;
                }
                progress.accept((double) frames() / (double) count);
            }
        }
        return Optional.empty();
    }

    private Optional<Failure> runEpisode(Share share, long mostFrames) {
        boolean hasAccessPoint = target == Episode.Target.ALL
                && share.episodes() % 3 == 1
                && catalog.find(share.protocol()).orElseThrow().runsInBss();
        Episode episode = new Episode(
                share.protocol(),
                hasAccessPoint ? Episode.Target.BSS : target,
                isModern,
                random.nextLong(),
                new TreeMap<>());
        episodes++;
        // From one in two receptions to one in sixteen, so that some exchanges get far before they are hit.
        int rarity = 2 << random.nextInt(4);
        List<byte[]> forged = new ArrayList<>();
        String fault = runTrial(episode, (reception, frame, length) -> {
            String forgery = forged.size() < mostFrames && random.nextInt(rarity) == 0
                    ? forge(Arrays.copyOf(frame, length), hasAccessPoint, forged)
                    : null;
            if (forgery != null) {
                episode.forgeries().put(reception, forgery);
            }
            return forgery;
        });
        if (fault != null) {
            return Optional.of(shrink(fault, episode));
        }
        for (byte[] bytes : forged) {
            String codecFault = codecFault(bytes);
            if (codecFault != null) {
                String hex = HexFormat.of().formatHex(bytes);
                return Optional.of(shrink(codecFault, new Episode(CODEC, 0, new TreeMap<>(Map.of(0, hex)))));
            }
        }
        return Optional.empty();
    }

    /** A fault that needs no forgery would otherwise be blamed on one. */
    private void requireWorkingStation(String protocol) {
        String fault = outside == null ? null : replay(quietEpisode(protocol));
        if (fault != null) {
            throw new RunFailure("with " + protocol + " and no forged frame, " + fault + "\nCheck --protocol, and find"
                    + " the fault with `conform` first. A station that only receives needs --receive-only.");
        }
    }

    private Episode quietEpisode(String protocol) {
        return new Episode(protocol, target, isModern, 0, new TreeMap<>());
    }

    /** What goes wrong in an episode, or null. */
    public @Nullable String replay(Episode episode) {
        forgeriesReached =
                episode.protocol().equals(CODEC) ? episode.forgeries().size() : 0;
        if (!episode.protocol().equals(CODEC)) {
            return runTrial(episode, (reception, frame, length) -> {
                String forgery = episode.forgeries().get(reception);
                forgeriesReached += forgery == null ? 0 : 1;
                return forgery;
            });
        }
        begin(episode);
        return episode.forgeries().values().stream()
                .filter(hex -> !hex.equals(Episode.DAMAGED))
                .map(hex -> codecFault(HexFormat.of().parseHex(hex)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The episodes and replays begun, by which another thread can tell that this one is alive. */
    public long trials() {
        return trials.get();
    }

    private void begin(Episode episode) {
        current = episode;
        trials.incrementAndGet();
    }

    private @Nullable String runTrial(Episode episode, LiveTrial.Forger forger) {
        begin(episode);
        LiveTrial trial = new LiveTrial(catalog, episode, outside, forger);
        String fault = trial.run();
        stationLost = trial.hasLostStation();
        return fault;
    }

    private String forge(byte[] real, boolean hasAccessPoint, List<byte[]> forged) {
        byte[] bytes = hasAccessPoint ? forgeries.insteadOfInBss(real) : forgeries.insteadOf(real);
        if (bytes == null) {
            return Episode.DAMAGED;
        }
        forged.add(bytes);
        frames.incrementAndGet();
        return HexFormat.of().formatHex(bytes);
    }

    private static @Nullable String codecFault(byte[] bytes) {
        try {
            CodecOracle.check(bytes);
            return null;
        } catch (RuntimeException e) {
            return "the codec failed: " + e;
        }
    }

    /** Only a fault of the same kind counts, or shrinking could slip from one fault to another. */
    private Failure shrink(String fault, Episode failing) {
        onFound.accept(new Failure(fault, failing));
        renewStation(failing);
        List<String> faults = new ArrayList<>(List.of(fault));
        Predicate<Episode> failsAlike = episode -> {
            String found = stationGone ? null : replay(episode);
            if (found == null) {
                return false;
            }
            renewStation(episode);
            return kindOf(found).equals(kindOf(fault)) && faults.add(found);
        };
        Episode best = Shrinker.shrink(failing, failsAlike);
        boolean repeats = faults.size() > 1 || failsAlike.test(best);
        return new Failure(
                faults.get(faults.size() - 1),
                best,
                stationGone ? Shrinking.STATION_GONE : repeats ? Shrinking.DONE : Shrinking.NO_REPEAT);
    }

    /** One that stayed broken would fail every later episode, whatever was forged in it. */
    private void renewStation(Episode failed) {
        stationGone = outside != null
                && !failed.protocol().equals(CODEC)
                && (!outside.renew(stationLost) || replay(quietEpisode(failed.protocol())) != null);
    }

    private static String kindOf(String fault) {
        return fault.split(":| at ", -1)[0];
    }
}
