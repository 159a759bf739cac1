package org.rollcall.tools.fuzz.parser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.rollcall.conformance.fuzz.Specimens;

/** Feeds a parser the frames of a corpus, gathers its faults by their likely causes, and shrinks one of each. */
final class ParserSearch {
    private static final int BATCH = 1000;

    /**
     * Each spoilt run costs more runs. So a type and subtype is left out once it has had this many crashes, and the search
     * ends at the second number.
     */
    private static final int MOST_CRASHES_OF_A_KIND = 10;

    private static final int MOST_CRASHES = 100;

    /** A hang also waits out the timeout, and counts as this many crashes. */
    private static final int CRASHES_A_HANG = 25;

    /** A field that is wrong this often is wrong in the frames of any other fault too, which then means nothing. */
    private static final double NEARLY_ALWAYS = 0.9;

    private final ParserProcess parser;
    private final Comparison comparison;
    private final Feed feed;
    private final boolean printsLines;
    private final Examiner examiner;
    private final EarlyFindings early;

    private final Map<List<Object>, Suspect> found = new LinkedHashMap<>();

    private final Map<Integer, Integer> crashesByKind = new HashMap<>();

    private int frames;
    private long lawful;

    ParserSearch(ParserProcess parser, Comparison comparison, Feed feed, boolean printsLines, EarlyFindings early) {
        this.early = early;
        this.parser = parser;
        this.comparison = comparison;
        this.feed = feed;
        this.printsLines = printsLines;
        examiner = new Examiner(parser::run, comparison, printsLines);
    }

    /** Those that the parser was given, which are fewer than asked for if it crashed often. */
    long frames() {
        return frames;
    }

    long lawful() {
        return lawful;
    }

    void run(long seed, int count, DoubleConsumer progress) {
        Specimens specimens = new Specimens(seed);
        for (long made = 0; made < count && hasPatience(); made += BATCH) {
            List<ParserInput> left = Stream.generate(() -> feed.next(specimens))
                    .limit(Math.min(BATCH, count - made))
                    .filter(this::isWanted)
                    .toList();
            while (!left.isEmpty() && hasPatience()) {
                left = left.stream().skip(examine(left)).filter(this::isWanted).toList();
            }
            progress.accept(Math.min(1, (double) (made + BATCH) / (double) count));
        }
    }

    /** Faults that shrink to frames of one kind and length count as one. */
    List<Finding> shrinkAll(DoubleConsumer progress) {
        List<Suspect> suspects = withoutCompanions();
        Map<List<Object>, Finding> shrunk = new LinkedHashMap<>();
        for (Suspect suspect : suspects) {
            progress.accept((double) suspects.indexOf(suspect) / suspects.size());
            Finding finding = shrink(suspect);
            ParserInput last = Suspect.last(finding.inputs());
            shrunk.merge(
                    List.of(
                            suspect.fault.kind(),
                            suspect.fault.mark(),
                            last.kind(),
                            last.hex().length()),
                    finding,
                    Finding::and);
        }
        return new ArrayList<>(shrunk.values());
    }

    /** A parser that loses its place in a frame gets many fields wrong, for one cause. The gravest faults come first. */
    private List<Suspect> withoutCompanions() {
        Map<String, Long> compared = comparison.compared();
        List<Suspect> kept = new ArrayList<>();
        List<Suspect> occasional = new ArrayList<>();
        List<Suspect> all = new ArrayList<>(found.values());
        all.sort(Comparator.<Suspect, Fault.Kind>comparing(suspect -> suspect.fault.kind())
                .thenComparing(Suspect::count, Comparator.reverseOrder()));
        for (Suspect suspect : all) {
            // A list counts as compared only where its length is wrong, so it goes by the fields of its items.
            long times = compared.entrySet().stream()
                    .filter(field -> (field.getKey() + ".").startsWith(suspect.fault.mark() + "."))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            boolean isOccasional =
                    suspect.fault.kind() == Fault.Kind.DIFFERENCE && suspect.count() < NEARLY_ALWAYS * times;
            Optional<Suspect> cause = occasional.stream()
                    .filter(other -> isOccasional && suspect.isOnlyIn(other))
                    .findFirst();
            cause.ifPresentOrElse(other -> other.companions.add(suspect.fault.mark()), () -> kept.add(suspect));
            if (isOccasional && cause.isEmpty()) {
                occasional.add(suspect);
            }
        }
        return kept;
    }

    private int examine(List<ParserInput> batch) {
        Examiner.Verdict verdict = examiner.examine(batch, fault -> early.onSpoiltRun(fault, batch));
        for (Examiner.Sighting sighting : verdict.sightings()) {
            Fault fault = sighting.fault();
            ParserInput input = batch.get(sighting.place());
            // A bare exit status says nothing of its cause, so the kind of frame must tell such crashes apart.
            int kind = fault.kind() == Fault.Kind.CRASH && fault.mark().matches("\\d+") ? input.kind() : 0;
            Suspect suspect =
                    found.computeIfAbsent(List.of(fault.kind(), fault.mark(), kind), unused -> new Suspect(fault));
            List<ParserInput> upToIt = batch.subList(0, sighting.place() + 1);
            if (suspect.count() == 0) {
                early.add(fault, upToIt);
            }
            suspect.add(frames + sighting.place(), upToIt);
            if (fault.spoilsRun()) {
                crashesByKind.merge(input.kind(), fault.kind() == Fault.Kind.HANG ? CRASHES_A_HANG : 1, Integer::sum);
            }
        }
        early.saveIfNew();
        frames += verdict.frames();
        lawful += batch.stream()
                .limit(verdict.frames())
                .filter(input -> input.flaw() == null)
                .count();
        return verdict.frames();
    }

    private Finding shrink(Suspect suspect) {
        Examiner quick = suspect.fault.kind() == Fault.Kind.HANG
                ? new Examiner(parser::runImpatiently, comparison, printsLines)
                : examiner;
        List<ParserInput> smallest = new InputShrinker(quick, feed, suspect.fault).shrink(suspect.history());
        Optional<Fault> again = examiner.confirm(smallest, suspect.fault);
        return new Finding(
                again.orElse(suspect.fault),
                again.isPresent() ? smallest : suspect.history(),
                suspect.count(),
                suspect.lawful(),
                suspect.companions,
                again.isPresent());
    }

    private boolean isWanted(ParserInput input) {
        return crashesByKind.getOrDefault(input.kind(), 0) < MOST_CRASHES_OF_A_KIND;
    }

    private boolean hasPatience() {
        return crashesByKind.values().stream().mapToInt(Integer::intValue).sum() < MOST_CRASHES;
    }
}
