package org.rollcall.tools.reproduce.sun;

import static org.rollcall.tools.reproduce.sun.Contender.BMMM;
import static org.rollcall.tools.reproduce.sun.Contender.BMW;
import static org.rollcall.tools.reproduce.sun.Contender.BSMA;
import static org.rollcall.tools.reproduce.sun.Contender.LAMM;
import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.fixed;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.join;
import static org.rollcall.tools.reproduce.trial.Figures.last;
import static org.rollcall.tools.reproduce.trial.Figures.percent;
import static org.rollcall.tools.reproduce.trial.Figures.verdictOver;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rollcall.tools.analyze.SunContentions;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.sun.RandomNetwork.Point;
import org.rollcall.tools.reproduce.trial.Sample;

/** What section 7 says of Figures 6 to 10. */
final class RandomNetworkClaims {
    private static final List<Contender> IN_THE_PAPER = List.of(LAMM, BMMM, BMW, BSMA);
    private static final String CURVES = "Curves only";
    private static final String ABOVE = " One curve is above another if its mean is, beyond the 95 % interval of the"
            + " differences between seeds, and no point is that far below.";

    /** The chance of reception that Figure 5 assumes. */
    private static final double FIGURE_5_SUCCESS = 0.9;

    /** That one protocol's curve lies above another's. */
    private record Order(Contender upper, Contender lower) {}

    private final RandomNetwork field;
    private final Findings findings;
    private final List<Point> densityAndLoad;

    RandomNetworkClaims(RandomNetwork field, Findings findings) {
        this.field = field;
        this.findings = findings;
        densityAndLoad =
                Stream.concat(field.byDensity.stream(), field.byLoad.stream()).toList();
    }

    void judge() {
        theorem();
        ranking();
        decline();
        timeout();
        threshold();
        contentions();
        agreementWithFigure5();
        time();
    }

    private void theorem() {
        double disk = field.standard
                .sample(LAMM, RandomNetworkRun::falseShareOfPresumed)
                .mean();
        double capture = field.withCapture
                .sample(LAMM, RandomNetworkRun::falseShareOfPresumed)
                .mean();
        findings.claim(
                "Theorem 3",
                "A member that is covered by those that acknowledged has the data",
                "Always, if only collisions lose frames",
                "",
                "False presumptions: " + percent(disk) + " on the disk; " + percent(capture) + " with capture",
                Verdict.of(disk == 0),
                "No presumption may be false on the disk, which the theorem assumes. With capture it need not hold: a"
                        + " frame can survive at the members that were asked, and not at the one that they cover.");
    }

    private void ranking() {
        claimOrders(
                "Fig. 6",
                "LAMM delivers best and BMMM next, at every density and load",
                List.of(new Order(LAMM, BMMM), new Order(BMMM, BMW), new Order(BMMM, BSMA)),
                curves(densityAndLoad, RandomNetworkRun::success),
                "In Table 2's setting: " + shares(field.standard, RandomNetworkRun::success)
                        + ". Counting also those that reached 90 % but timed out: "
                        + shares(field.standard, RandomNetworkRun::reach),
                "The paper's measure fails a message that its sender has not finished, even if every member has it."
                        + ABOVE);
    }

    private void decline() {
        findings.claim(
                "Fig. 6",
                "Delivery falls as density or load rises",
                CURVES,
                "",
                "By density: " + ends(field.byDensity) + ". By load: " + ends(field.byLoad),
                verdictOver(
                        IN_THE_PAPER,
                        contender -> change(field.byDensity, contender) < 0 && change(field.byLoad, contender) < 0),
                "For each protocol, the last point of both sweeps must be below the first, beyond the 95 % interval.");
    }

    private void timeout() {
        Function<Contender, List<Sample>> curves = curves(field.byTimeout, RandomNetworkRun::success);
        findings.claim(
                "Fig. 7",
                "A longer timeout helps every protocol",
                CURVES,
                "",
                ends(field.byTimeout),
                verdictOver(IN_THE_PAPER, contender -> change(field.byTimeout, contender) > 0),
                "For each protocol, delivery at the longest timeout must be above that at the shortest, beyond the 95 %"
                        + " interval. Our capture follows the positions, so more tries cannot get BSMA a CTS from"
                        + " members that always collide; the paper's is drawn anew each time.");
        Point longest = last(field.byTimeout);
        findings.claim(
                "Fig. 7",
                "At every timeout, BMMM and LAMM deliver much more than BMW and BSMA",
                CURVES,
                "",
                "At " + fixed(longest.value(), 0) + " slots: " + shares(longest, RandomNetworkRun::success),
                verdictOver(List.of(BMW, BSMA), rival -> areFarAhead(curves, rival)),
                "Both must lead by 10 points or more at every timeout; BMW and BSMA are a part each. BMW fails by running"
                        + " out of time, so a long timeout narrows the lead over it.");
    }

    private void threshold() {
        Function<Contender, List<Sample>> curves = contender -> RandomNetwork.THRESHOLDS_PERCENT.stream()
                .map(threshold -> field.standard.sample(contender, run -> run.success(threshold)))
                .toList();
        int lowest = RandomNetwork.THRESHOLDS_PERCENT.get(0);
        findings.claim(
                "Fig. 8",
                "At every threshold, BMMM and LAMM deliver much more than BMW and BSMA",
                CURVES,
                "",
                "At " + lowest + " %: " + shares(field.standard, run -> run.success(lowest)),
                verdictOver(List.of(BMW, BSMA), rival -> areFarAhead(curves, rival)),
                "Both must lead by 10 points or more at every threshold; BMW and BSMA are a part each. A finished message"
                        + " of BMMM or BMW has reached everybody, so the threshold cannot move their curves.");
    }

    private void contentions() {
        claimOrders(
                "Fig. 9",
                "BMW takes the most contentions, and BMMM and LAMM fewer than BSMA",
                List.of(new Order(BMW, BSMA), new Order(BSMA, BMMM), new Order(BSMA, LAMM)),
                curves(densityAndLoad, RandomNetworkRun::contentions),
                "In Table 2's setting: " + means(2, RandomNetworkRun::contentions),
                "A message that times out stops contending, which caps the counts of BMW and BSMA." + ABOVE);
    }

    private void agreementWithFigure5() {
        ToDoubleFunction<Point> measured =
                point -> point.sample(BMMM, RandomNetworkRun::contentions).mean();
        ToDoubleFunction<Point> model = point -> point.sample(
                        BMMM, run -> run.meanByReceivers(count -> SunContentions.rounds(count, FIGURE_5_SUCCESS)))
                .mean();
        findings.claim(
                "Fig. 9(a)",
                "BMMM's contentions in the field agree with Figure 5",
                CURVES,
                each(field.byDensity, 2, model) + " for " + each(field.byDensity, 0, Point::value) + " stations",
                each(field.byDensity, 2, measured),
                verdictOver(
                        field.byDensity,
                        point -> isWithin(0.1, measured.applyAsDouble(point), model.applyAsDouble(point))),
                "Each density must be within 10 % of f(n) over its messages. Figure 5 has each member lose one frame in"
                        + " ten by itself. In the field only collisions lose frames: their rate follows the load, and"
                        + " one strikes several members.");
    }

    private void time() {
        claimOrders(
                "Fig. 10",
                "LAMM completes a message sooner than BMMM, and BMMM sooner than BMW",
                List.of(new Order(BMMM, LAMM), new Order(BMW, BMMM)),
                curves(densityAndLoad, field::completionSlots),
                "Slots in Table 2's setting: " + means(1, field::completionSlots),
                "A member costs BMMM four control frames, and BMW two and a contention. A message that times out counts"
                        + " until it is given up, so where many do, the curves meet near the timeout." + ABOVE);
    }

    private void claimOrders(
            String where,
            String claim,
            List<Order> orders,
            Function<Contender, List<Sample>> curves,
            String measured,
            String why) {
        List<Order> broken = orders.stream()
                .filter(order -> !Sample.liesAbove(curves.apply(order.upper), curves.apply(order.lower)))
                .toList();
        Function<Order, String> words = order -> order.upper + " above " + order.lower;
        findings.claim(
                where,
                claim,
                CURVES,
                "",
                measured + (broken.isEmpty() ? "" : ". Not found: " + join(broken, words)),
                verdictOver(orders, order -> !broken.contains(order)),
                "The parts are " + join(orders, words) + ". " + why);
    }

    private static boolean areFarAhead(Function<Contender, List<Sample>> curves, Contender rival) {
        List<Sample> behind = curves.apply(rival);
        for (Contender leader : List.of(LAMM, BMMM)) {
            List<Sample> ahead = curves.apply(leader);
            for (int at = 0; at < ahead.size(); at++) {
                if (!(ahead.get(at).mean() - behind.get(at).mean() >= 0.1)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** 1 if delivery clearly rises from a sweep's first point to its last, -1 if it clearly falls, and else 0. */
    private static int change(List<Point> sweep, Contender contender) {
        Sample first = sweep.get(0).sample(contender, RandomNetworkRun::success);
        Sample end = last(sweep).sample(contender, RandomNetworkRun::success);
        return end.isClearlyAbove(first) ? 1 : first.isClearlyAbove(end) ? -1 : 0;
    }

    private static Function<Contender, List<Sample>> curves(
            List<Point> points, ToDoubleFunction<RandomNetworkRun> figure) {
        return contender ->
                points.stream().map(point -> point.sample(contender, figure)).toList();
    }

    private static String ends(List<Point> sweep) {
        return join(
                IN_THE_PAPER,
                contender -> contender + " "
                        + fixed(
                                100
                                        * sweep.get(0)
                                                .sample(contender, RandomNetworkRun::success)
                                                .mean(),
                                1) + " to "
                        + percent(last(sweep)
                                .sample(contender, RandomNetworkRun::success)
                                .mean()));
    }

    private static String shares(Point point, ToDoubleFunction<RandomNetworkRun> figure) {
        return join(
                IN_THE_PAPER,
                contender -> contender + " "
                        + percent(point.sample(contender, figure).mean()));
    }

    private String means(int decimals, ToDoubleFunction<RandomNetworkRun> figure) {
        return join(
                IN_THE_PAPER,
                contender -> contender + " "
                        + fixed(field.standard.sample(contender, figure).mean(), decimals));
    }
}
