package org.rollcall.tools.fuzz.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rollcall.conformance.corpus.Specimen;

/** Finds the fewest and simplest frames that show a parser's fault. */
final class InputShrinker {
    /** Simpler frames may meet other crashes, each of which costs runs. Past this many, it settles for what it has. */
    private static final int MOST_DETOURS = 50;

    private final Examiner examiner;
    private final Feed feed;
    private final Fault fault;

    private int detours;

    InputShrinker(Examiner examiner, Feed feed, Fault fault) {
        this.examiner = examiner;
        this.feed = feed;
        this.fault = fault;
    }

    /** The last of the frames showed the fault. The others went before it, in case the parser keeps state. */
    List<ParserInput> shrink(List<ParserInput> history) {
        List<ParserInput> best = history.subList(history.size() - 1, history.size());
        if (!shows(best)) {
            best = shows(history) ? dropRuns(history) : history;
        }
        if (best.size() > 1) {
            return best;
        }
        ParserInput simplest = best.get(0);
        for (Optional<ParserInput> next = simpler(simplest); next.isPresent(); next = simpler(simplest)) {
            simplest = next.get();
        }
        return List.of(simplest);
    }

    private List<ParserInput> dropRuns(List<ParserInput> history) {
        List<ParserInput> best = history;
        for (int run = best.size() / 2; run > 0; run /= 2) {
            for (int end = best.size(); end > 0; end -= run) {
                List<ParserInput> fewer = new ArrayList<>(best);
                fewer.subList(Math.max(0, end - run), end).clear();
                best = !fewer.isEmpty() && shows(fewer) ? fewer : best;
            }
        }
        return best;
    }

    /** All candidates go in one batch, since a parser may take long to start. A lawful frame that is misread stays lawful. */
    private Optional<ParserInput> simpler(ParserInput input) {
        Specimen source = input.source();
        List<ParserInput> left = source == null
                ? List.of()
                : source.simpler(feed == Feed.PCAP).stream()
                        .map(feed::inputOf)
                        .filter(other -> !fault.isMisreading() || input.flaw() != null || other.flaw() == null)
                        .toList();
        while (!left.isEmpty() && detours < MOST_DETOURS) {
            Examiner.Verdict verdict = examiner.examine(left, spoilt -> {});
            for (Examiner.Sighting sighting : verdict.sightings()) {
                if (sighting.fault().isLike(fault)) {
                    return Optional.of(left.get(sighting.place()));
                }
            }
            left = left.subList(verdict.frames(), left.size());
            detours += left.isEmpty() ? 0 : 1;
        }
        return Optional.empty();
    }

    private boolean shows(List<ParserInput> inputs) {
        return examiner.confirm(inputs, fault).isPresent();
    }
}
