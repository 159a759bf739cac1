package org.rollcall.conformance.fuzz;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;

/** Feeds frames to the codec and to live stations, and shrinks the first failure. */
public final class Fuzzer {
    /** The protocol of an episode that is one frame for the codec. */
    public static final String CODEC = "codec";

    /** What went wrong, and the smallest episode found that shows it. */
    public record Failure(String fault, Episode episode) {}

    /** How much of the fuzzing one protocol has had. */
    public record Share(String protocol, long frames, long episodes) {}

    private final Catalog catalog;
    private final FrameGenerator generator;
    private final RandomStream random;

    private final AtomicLong frames = new AtomicLong();

    private volatile @Nullable Episode current;
    private final AtomicLong trials = new AtomicLong();
    private final List<Share> shares = new CopyOnWriteArrayList<>();
    private long episodes;
    private int forgeriesReached;

    public Fuzzer(Catalog catalog, long seed) {
        this.catalog = catalog;
        generator = new FrameGenerator(RandomStream.derive(seed, "frames"));
        random = new RandomStream(RandomStream.derive(seed, "episodes"));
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
        int tried = (int) Math.min(protocols.size(), count);
        for (int place = 0; frames() < count; place = (place + 1) % tried) {
            if (place == shares.size()) {
                shares.add(new Share(protocols.get(place), 0, 0));
            }
            Share share = shares.get(place);
            long left = count / tried + (place < count % tried ? 1 : 0) - share.frames();
            if (left > 0) {
                long before = frames();
                Optional<Failure> failure = runEpisode(share.protocol(), left);
                shares.set(
                        place, new Share(share.protocol(), share.frames() + frames() - before, share.episodes() + 1));
                if (failure.isPresent()) {
                    return failure;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Failure> runEpisode(String protocol, long mostFrames) {
        Episode episode = new Episode(protocol, random.nextLong(), new TreeMap<>());
        episodes++;
        begin(episode);
        // From one in two receptions to one in sixteen, so that some exchanges get far before they are hit.
        int rarity = 2 << random.nextInt(4);
        List<byte[]> forged = new ArrayList<>();
        String fault = LiveTrial.run(catalog, protocol, episode.seed(), (reception, frame, length) -> {
            String forgery = forged.size() < mostFrames && random.nextInt(rarity) == 0
                    ? forge(Arrays.copyOf(frame, length), forged)
                    : null;
            if (forgery != null) {
                episode.forgeries().put(reception, forgery);
            }
            return forgery;
        });
        if (fault != null) {
            return Optional.of(shrink(episode));
        }
        return forged.stream()
                .filter(bytes -> codecFault(bytes) != null)
                .findFirst()
                .map(bytes -> shrink(new Episode(
                        CODEC, 0, new TreeMap<>(Map.of(0, HexFormat.of().formatHex(bytes))))));
    }

    /** What goes wrong in an episode, or null. */
    public @Nullable String replay(Episode episode) {
        begin(episode);
        forgeriesReached =
                episode.protocol().equals(CODEC) ? episode.forgeries().size() : 0;
        if (!episode.protocol().equals(CODEC)) {
            return LiveTrial.run(catalog, episode.protocol(), episode.seed(), (reception, frame, length) -> {
                String forgery = episode.forgeries().get(reception);
                forgeriesReached += forgery == null ? 0 : 1;
                return forgery;
            });
        }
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

    private String forge(byte[] real, List<byte[]> forged) {
        int way = random.nextInt(10);
        if (way == 0) {
            return Episode.DAMAGED;
        }
        byte[] bytes = way < 5 ? generator.mutate(real) : generator.next();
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

    /** Drops ever smaller runs of forgeries, and then bytes from the end of each, for as long as it still fails. */
    private Failure shrink(Episode failing) {
        Episode best = failing;
        for (int run = Math.max(1, best.forgeries().size()); run > 0; run /= 2) {
            for (int end = best.forgeries().size(); end > 0; end -= run) {
                NavigableMap<Integer, String> fewer = new TreeMap<>(best.forgeries());
                List.copyOf(fewer.keySet()).subList(Math.max(0, end - run), end).forEach(fewer::remove);
                best = replay(best.with(fewer)) != null ? best.with(fewer) : best;
            }
        }
        // The forgeries that are left may only bring one of them to its place.
        for (String forgery : List.copyOf(best.forgeries().values())) {
            Episode alone = best.with(new TreeMap<>(Map.of(0, forgery)));
            best = best.forgeries().size() > 1 && replay(alone) != null ? alone : best;
        }
        for (int reception : List.copyOf(best.forgeries().keySet())) {
            best = shorten(best, reception);
        }
        return new Failure(Objects.requireNonNullElse(replay(best), "it failed once, but does not replay"), best);
    }

    private Episode shorten(Episode failing, int reception) {
        Episode best = failing;
        String hex = requireNonNull(failing.forgeries().get(reception));
        for (int cut = hex.equals(Episode.DAMAGED) ? 0 : hex.length() / 2; cut > 0; ) {
            NavigableMap<Integer, String> shorter = new TreeMap<>(best.forgeries());
            shorter.put(reception, hex.substring(0, Math.max(0, hex.length() - 2 * cut)));
            if (2 * cut <= hex.length() && replay(best.with(shorter)) != null) {
                best = best.with(shorter);
                hex = hex.substring(0, hex.length() - 2 * cut);
            } else {
                cut /= 2;
            }
        }
        return best;
    }
}
