package org.rollcall.tools.fuzz.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a parser a batch of frames, and works out which frame is to blame for each fault. */
final class Examiner {
    /** A fault, and the place in the batch of the last frame that it takes. */
    record Sighting(Fault fault, int place) {}

    /** What the first frames of a batch showed. It goes as far as the first frame that spoils a run. */
    record Verdict(int frames, List<Sighting> sightings) {}

    private final Function<List<ParserInput>, ParserProcess.Run> parser;
    private final Comparison comparison;
    private final boolean printsLines;

    Examiner(Function<List<ParserInput>, ParserProcess.Run> parser, Comparison comparison, boolean printsLines) {
        this.parser = parser;
        this.comparison = comparison;
        this.printsLines = printsLines;
    }

    /** A fault that spoils the run goes to {@code onSpoilt} before its frame is looked for. */
    Verdict examine(List<ParserInput> batch, Consumer<Fault> onSpoilt) {
        ParserProcess.Run run = parser.apply(batch);
        Fault fault = run.fault();
        if (fault == null) {
            return new Verdict(batch.size(), compare(batch, run.lines()));
        }
        onSpoilt.accept(fault);
        // The frame after the last line is to blame, unless lines were lost in the parser's buffer.
        boolean linesTell = printsLines && fault.kind() != Fault.Kind.LINE_COUNT;
        int passing = linesTell ? Math.min(run.lines().size(), batch.size() - 1) : 0;
        List<String> lines = run.lines().subList(0, passing);
        Fault alone = batch.size() == 1 ? fault : faultAlone(batch, passing);
        int failing = alone == null ? batch.size() : passing + 1;
        while (failing - passing > 1) {
            // A run that hangs is slow, so most tries should pass.
            int length = passing + Math.max(1, (failing - passing) / (fault.kind() == Fault.Kind.HANG ? 8 : 2));
            ParserProcess.Run shorter = parser.apply(batch.subList(0, length));
            if (shorter.fault() == null) {
                passing = length;
                lines = shorter.lines();
            } else {
                failing = length;
                fault = shorter.fault();
            }
        }
        List<Sighting> sightings = compare(batch.subList(0, passing), lines);
        sightings.add(new Sighting(alone == null ? fault : alone, passing));
        return new Verdict(failing, sightings);
    }

    /** The fault like this one that these frames show, in one run. */
    Optional<Fault> confirm(List<ParserInput> inputs, Fault like) {
        return faultsOf(inputs).stream().filter(like::isLike).findFirst();
    }

    List<Fault> faultsOf(List<ParserInput> inputs) {
        ParserProcess.Run run = parser.apply(inputs);
        return run.fault() != null
                ? List.of(run.fault())
                : compare(inputs, run.lines()).stream().map(Sighting::fault).toList();
    }

    private @Nullable Fault faultAlone(List<ParserInput> batch, int place) {
        return parser.apply(batch.subList(place, place + 1)).fault();
    }

    private List<Sighting> compare(List<ParserInput> inputs, List<String> lines) {
        List<Sighting> sightings = new ArrayList<>();
        for (int place = 0; printsLines && place < inputs.size(); place++) {
            for (Fault fault : comparison.faultsOf(inputs.get(place), lines.get(place))) {
                sightings.add(new Sighting(fault, place));
            }
        }
        return sightings;
    }
}
