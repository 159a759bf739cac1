package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Paper;

/** The experiments of chapters 4, 6 and 7 of Shankar's dissertation. */
public final class Shankar implements Paper {
    @Override
    public String id() {
        return "shankar-2006";
    }

    @Override
    public String citation() {
        return "Vikram Shankar, Enhancing the Reliability of Medium Access Control Level Wireless Multicast."
                + " Dissertation, Arizona State University, 2006.";
    }

    @Override
    public List<String> scenarios() {
        return List.of(
                Bench.EQUIDISTANT,
                Bench.QUORUM,
                Bench.NOISY_CELL,
                Bench.HIDDEN_SOURCES,
                Bench.SEPARATE_GROUPS,
                Bench.MOVING_MEMBERS,
                Bench.MOVING_CELL);
    }

    @Override
    public void reproduce(Lab lab, Findings findings) {
        findings.paragraph("Our copy of the dissertation lacks its figures, so published values come from its text and"
                + " tables, and the layouts are ours. Delivery counts a message that a full queue refused as lost."
                + " Fairness is the standard deviation of the members' delivery. Throughput efficiency is payload"
                + " over the channel's rate. Delay runs from a message's acceptance to its outcome at the sender."
                + " A curve rises if it ends higher than it began, and no step goes back by more than "
                + Words.percent(100 * Curve.SLACK, 0) + " of that gain; falling is the reverse.");
        Bench bench = new Bench(lab);
        findings.addAll(List.of(
                found -> new Refinements(bench, found).run(),
                found -> new ThroughputAndDelay(bench, found).run(),
                found -> new Repeats(bench, found).run(),
                found -> new Noise(bench, found).run(),
                found -> new SeveralSenders(bench, found).run(),
                found -> new Mobility(bench, found).run(),
                found -> new Quorums(bench, found).run()));
    }
}
