package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.tools.analyze.ShankarExchange;
import org.rollcall.tools.analyze.ShankarThroughput;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Verdict;

/** MMFP's trade of reliability for throughput and delay: Figs. 29, 30, 45 to 47, 49 and 50. */
record Quorums(Bench bench, Findings findings) {
    /** Enough for every member to answer at once, which is the paper's O(1) feedback. */
    private static final int AT_ONCE = 64;
    /** The paper's O(N) feedback. */
    private static final int IN_TURN = 1;

    private static final List<Integer> MEMBERS = List.of(2, 5, 10, 15, 20);
    private static final int FIXED_QUORUM = 5;
    private static final Measure THROUGHPUT = Measure.SENDER_EFFICIENCY;

    void run() {
        Curve atOnce = byMembers(AT_ONCE, FIXED_QUORUM);
        Curve inTurn = byMembers(IN_TURN, FIXED_QUORUM);
        costOfQuorum();
        fixedQuorum(atOnce, inTurn);
        dipAndDelay(atOnce, inTurn);
        tradeOff();
    }

    private Runs start(int subchannels, double members, double quorum) {
        return bench.start(
                Bench.QUORUM,
                1,
                "protocol=mmfp",
                "radio.subchannels.count=" + subchannels,
                Bench.members(members),
                "protocols.mmfp.quorum=" + (int) Math.min(quorum, members));
    }

    private static String feedback(int subchannels) {
        return subchannels == IN_TURN ? "O(N)" : "O(1)";
    }

    private static double model(Runs runs, double quorum) {
        return ShankarThroughput.efficiency(
                ShankarExchange.mmfp(
                        runs.payloadBytes(),
                        runs.members(),
                        runs.scenario().band().subchannels()),
                1,
                runs.members(),
                (int) Math.min(quorum, runs.members()),
                runs.bitErrorRate());
    }

    private Curve byMembers(int subchannels, int quorum) {
        return Curve.over(
                feedback(subchannels) + " k = " + quorum, MEMBERS, members -> start(subchannels, members, quorum));
    }

    private void costOfQuorum() {
        List<Curve> curves = Stream.of(AT_ONCE, IN_TURN)
                .map(subchannels -> Curve.over(
                        feedback(subchannels), List.of(1, 5, 10, 15, 20), quorum -> start(subchannels, 20, quorum)))
                .toList();
        Chart chart = Curve.chart("Fig. 29: MMFP's throughput for 20 members", "Quorum k", THROUGHPUT, curves);
        for (Curve curve : curves) {
            curve.xs()
                    .forEach(quorum ->
                            chart.add(curve.name(), Chart.Style.MODEL, quorum, model(curve.at(quorum), quorum)));
        }
        findings.chart(chart);
        findings.claim(
                "Fig. 29",
                "A higher quorum costs throughput, with either kind of feedback",
                "A curve only",
                Words.named(
                        curves,
                        curve -> Words.number(model(curve.first(), 1), 3) + " to "
                                + Words.number(model(curve.last(), 20), 3)),
                Words.named(curves, curve -> curve.span(THROUGHPUT, 3)),
                Verdict.of(curves.get(0).falls(THROUGHPUT), curves.get(1).falls(THROUGHPUT)),
                "Efficiency must fall from k = 1 to 20. The model needs the whole quorum in one attempt, while MMFP"
                        + " adds up the ACKs of all its attempts. Both send no data until a quorum answers one poll,"
                        + " which stalls a quorum near the whole group.");
    }

    private void fixedQuorum(Curve atOnce, Curve inTurn) {
        Curve lowAtOnce = byMembers(AT_ONCE, 1);
        Curve lowInTurn = byMembers(IN_TURN, 1);
        findings.chart(againstMembers("Figs. 30(a) and 46: a fixed quorum, with O(1) feedback", lowAtOnce, atOnce));
        findings.chart(againstMembers("Figs. 30(b) and 46: a fixed quorum, with O(N) feedback", lowInTurn, inTurn));
        Curve pastQuorum = atOnce.from(FIXED_QUORUM);
        double byQuorum = lowInTurn.last().mean(THROUGHPUT) / inTurn.last().mean(THROUGHPUT);
        double byGroup = lowInTurn.first().mean(THROUGHPUT) / lowInTurn.last().mean(THROUGHPUT);
        findings.claim(
                "Fig. 30",
                "At a fixed quorum, more members raise throughput with O(1) feedback, and limit it with O(N)",
                "A curve only",
                "O(1) k = 5, from 5 to 20 members: " + Words.number(model(pastQuorum.first(), FIXED_QUORUM), 3) + " to "
                        + Words.number(model(pastQuorum.last(), FIXED_QUORUM), 3),
                "O(1) k = 5, from 5 to 20 members: " + pastQuorum.span(THROUGHPUT, 3)
                        + "; O(N): 2 members against 20 gain a factor of " + Words.number(byGroup, 2)
                        + ", and k = 1 against 5 of " + Words.number(byQuorum, 2),
                Verdict.of(pastQuorum.rises(THROUGHPUT), byGroup > byQuorum),
                "With O(1), efficiency must rise from 5 to 20 members. With O(N), the group must matter more than"
                        + " the quorum. More members make a quorum easier to find, and each lengthens the poll and"
                        + " any replies in turn.");
    }

    private static Chart againstMembers(String title, Curve anyOne, Curve fixed) {
        Chart chart = Curve.chart(title, "Members", THROUGHPUT, List.of(anyOne, fixed));
        anyOne.plot(chart, Chart.Style.MODEL, runs -> model(runs, 1));
        fixed.plot(chart, Chart.Style.MODEL, runs -> model(runs, FIXED_QUORUM));
        return chart;
    }

    private void dipAndDelay(Curve atOnce, Curve inTurn) {
        List<Curve> curves = List.of(atOnce, inTurn);
        findings.claim(
                "Fig. 46",
                "As the group grows, MMFP's throughput first falls and then rises",
                "A curve only",
                atMembers(curves, runs -> model(runs, FIXED_QUORUM), 3),
                atMembers(curves, runs -> runs.mean(THROUGHPUT), 3),
                Verdict.of(dips(atOnce), dips(inTurn)),
                "With each kind of feedback, efficiency must be lower at 5 members than at 2 or 10. Up to k members"
                        + " all must succeed, and beyond that some may fail.");
        findings.chart(Curve.chart("Fig. 50: MMFP's delay at a fixed quorum", "Members", Measure.DELAY, curves));
        findings.claim(
                "Fig. 50",
                "At a fixed quorum, MMFP's delay is higher when k / N is small",
                "A curve only",
                "",
                atMembers(curves, runs -> runs.mean(Measure.DELAY), 1) + " ms",
                Verdict.of(
                        atOnce.from(FIXED_QUORUM).rises(Measure.DELAY),
                        inTurn.from(FIXED_QUORUM).rises(Measure.DELAY)),
                "With each kind of feedback, delay must rise from 5 to 20 members. The paper's own reason, that a"
                        + " larger group reaches its quorum sooner, implies the reverse, so its sentence may be a"
                        + " slip.");
    }

    private static boolean dips(Curve curve) {
        double atQuorum = curve.at(FIXED_QUORUM).mean(THROUGHPUT);
        return atQuorum < curve.at(2).mean(THROUGHPUT)
                && atQuorum < curve.at(10).mean(THROUGHPUT);
    }

    private static String atMembers(List<Curve> curves, ToDoubleFunction<Runs> value, int decimals) {
        return "For " + Words.list(MEMBERS, String::valueOf) + " members: "
                + curves.stream()
                        .map(curve -> curve.name() + ": "
                                + Words.list(curve.runs(), runs -> Words.number(value.applyAsDouble(runs), decimals)))
                        .collect(Collectors.joining("; "));
    }

    private void tradeOff() {
        Curve mmfp = Curve.over(
                "mmfp",
                List.of(1, 9, 12, 13, 14, 15),
                quorum -> bench.start(
                        Bench.NOISY_CELL,
                        Bench.PLACEMENTS,
                        "protocol=mmfp",
                        Bench.members(15),
                        "protocols.mmfp.quorum=" + (int) quorum,
                        "traffic.0={from: source, to: group, size: "
                                + bench.read(Bench.NOISY_CELL).flows().get(0).sizeBytes() + ", pattern: saturated}",
                        "mac.queue=1",
                        "duration=5"));
        againstQuorum("Fig. 45: MMFP's delivery to 15 members at 7 dB", Measure.DELIVERY, mmfp);
        againstQuorum("Fig. 45: its throughput", THROUGHPUT, mmfp);
        againstQuorum("Fig. 47(a): its fairness", Measure.DEVIATION, mmfp);
        againstQuorum("Fig. 47(b): its fairness, in messages over 5 s", Measure.DEVIATION_IN_MESSAGES, mmfp);
        againstQuorum("Fig. 49: its delay", Measure.DELAY, mmfp);
        findings.claim(
                "Figs. 45, 49",
                "As k rises, MMFP delivers more, with less throughput and more delay",
                "Curves only",
                "",
                "From k = 1 to 15: delivery " + mmfp.span(Measure.DELIVERY, 1) + " %, efficiency "
                        + mmfp.span(THROUGHPUT, 3) + ", delay " + mmfp.span(Measure.DELAY, 1) + " ms",
                Verdict.of(mmfp.rises(Measure.DELIVERY), mmfp.falls(THROUGHPUT), mmfp.rises(Measure.DELAY)),
                "Each of the three trends must hold. A quorum costs repeats once it needs the far members.");
        findings.claim(
                "Fig. 47",
                "As k rises, MMFP grows fairer",
                "Curves only",
                "",
                "From k = 1 to 15: deviation " + mmfp.span(Measure.DEVIATION, 1) + " %, or "
                        + mmfp.span(Measure.DEVIATION_IN_MESSAGES, 0) + " messages",
                Verdict.of(mmfp.falls(Measure.DEVIATION), mmfp.falls(Measure.DEVIATION_IN_MESSAGES)),
                "The deviation must fall, both as a share and in messages. Near members fill a low quorum, so it"
                        + " is always the far ones that are left out.");
    }

    private void againstQuorum(String title, Measure measure, Curve curve) {
        findings.chart(Curve.chart(title, "Quorum k", measure, List.of(curve)));
    }
}
