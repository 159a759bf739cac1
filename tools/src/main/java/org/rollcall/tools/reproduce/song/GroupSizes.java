package org.rollcall.tools.reproduce.song;

import static org.rollcall.tools.reproduce.song.StreamRun.BMMM;
import static org.rollcall.tools.reproduce.song.StreamRun.PER_MESSAGE;
import static org.rollcall.tools.reproduce.song.StreamRun.PIPELINED;
import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.last;
import static org.rollcall.tools.reproduce.trial.Figures.verdictOver;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rollcall.tools.analyze.SongTimes;
import org.rollcall.tools.analyze.SunContentions;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.trial.Trials;
import org.rollcall.tools.scenario.BadInput;

/** Figures 5 to 7: what a message of a saturated stream costs, by the size of the group. */
final class GroupSizes {
    private static final String CURVES = "Curves only";

    private record Point(
            int members, Trials<StreamRun> bmmm, Trials<StreamRun> pipelined, Trials<StreamRun> perMessage) {}

    private final List<Point> points;
    private final SongTimes model;

    GroupSizes(Lab lab) {
        double success = 1 - lab.read(StreamRun.FILE).scenario().errors().dataLoss();
        if (success <= 0) {
            throw new BadInput(StreamRun.FILE + ": the paper's model needs a data-loss below 100 %");
        }
        model = new SongTimes(success, SongTimes.PUBLISHED.contentionSlots(), SongTimes.PUBLISHED.dataSlots());
        points = (lab.isQuick() ? List.of(1, 5) : List.of(1, 2, 5, 10, 20))
                .stream()
                        .map(members -> {
                            String count = "stations.1.count=" + members;
                            return new Point(
                                    members,
                                    StreamRun.start(lab, BMMM, count),
                                    StreamRun.start(lab, PIPELINED, count),
                                    StreamRun.start(lab, PER_MESSAGE, count));
                        })
                        .toList();
    }

    void report(Findings findings) {
        contentions(findings);
        pricedTime(findings);
        realTime(findings);
    }

    private void contentions(Findings findings) {
        Chart chart = chart("Fig. 5: contentions for a message", "contentions", StreamRun::contentions);
        for (Point point : points) {
            chart.add(BMMM, Chart.Style.MODEL, point.members, SunContentions.rounds(point.members, model.success()))
                    .add(PIPELINED, Chart.Style.MODEL, point.members, 1);
        }
        findings.chart(chart);
        findings.claim(
                "Fig. 5",
                "In a stream, BMW takes about one contention for a message",
                "Nearly 1",
                "1",
                each(points, 2, point -> point.pipelined.mean(StreamRun::contentions)) + sizes(),
                verdictOver(points, point -> point.pipelined.mean(StreamRun::contentions) < 1.5),
                "It must round to 1 at every n. The paper lets every repeat follow at once. Under DCF a missing ACK ends"
                        + " the exchange, so each loss at the member whose turn it is adds a contention.");
    }

    private void pricedTime(Findings findings) {
        Chart chart =
                chart("Fig. 6: slots for a message, with a contention priced at 50", "slots", StreamRun::pricedSlots);
        for (Point point : points) {
            chart.add(BMMM, Chart.Style.MODEL, point.members, model.bmmm(point.members))
                    .add(PIPELINED, Chart.Style.MODEL, point.members, model.bmwOverhearing(point.members))
                    .add("bmw, eq. 4 alone", Chart.Style.MODEL, point.members, model.bmw(point.members));
        }
        findings.chart(chart);
        findings.claim(
                "Eq. 14",
                "BMMM's time for a message follows equation 14",
                CURVES,
                each(points, 1, point -> model.bmmm(point.members)) + " slots" + sizes(),
                each(points, 1, point -> point.bmmm.mean(StreamRun::pricedSlots)),
                verdictOver(
                        points,
                        point -> isWithin(0.03, point.bmmm.mean(StreamRun::pricedSlots), model.bmmm(point.members))),
                "Each must be within 3 %. We count what happened at the paper's prices: 50 slots for a contention, 5 for"
                        + " data and 1 for a control frame.");
        findings.claim(
                "Eqs. 4, 10, 11",
                "BMW's time for a message follows these equations",
                CURVES,
                "With 10 and 11: " + each(points, 1, point -> model.bmwOverhearing(point.members)) + "; 4 alone: "
                        + each(points, 1, point -> model.bmw(point.members)),
                each(points, 1, point -> point.pipelined.mean(StreamRun::pricedSlots)),
                verdictOver(
                        points,
                        point -> isWithin(
                                0.03,
                                point.pipelined.mean(StreamRun::pricedSlots),
                                model.bmwOverhearing(point.members))),
                "Each must be within 3 % of the form with 10 and 11, which the paper plots. The equations leave out the"
                        + " contention that follows a missing ACK, though equation 14 charges BMMM for it.");
        claimFlatAndBelow(findings, "Fig. 6", "At the paper's prices", StreamRun::pricedSlots, "");
    }

    private void realTime(Findings findings) {
        findings.chart(chart("Fig. 7: slots for a message, as simulated", "slots", StreamRun::slots));
        claimFlatAndBelow(
                findings,
                "Fig. 7",
                "In simulated time",
                StreamRun::slots,
                " A contention here takes what DCF makes it take and not 50 slots, so BMW's repeats weigh more.");
    }

    private void claimFlatAndBelow(
            Findings findings, String where, String how, ToDoubleFunction<StreamRun> time, String remark) {
        findings.claim(
                where,
                how + ", BMW's time is nearly flat in n, and below BMMM's",
                CURVES,
                "",
                "BMW " + each(points, 1, point -> point.pipelined.mean(time)) + "; BMMM "
                        + each(points, 1, point -> point.bmmm.mean(time)) + " slots",
                Verdict.of(
                        last(points).pipelined.mean(time)
                                <= 1.5 * points.get(0).pipelined.mean(time),
                        points.stream()
                                .filter(point -> point.members > 1)
                                .allMatch(point -> point.pipelined.mean(time) < point.bmmm.mean(time))),
                "BMW may take at most half as long again for the largest group as for one member, and must be below BMMM"
                        + " from two members on. It asks one member for each message, where BMMM asks all." + remark);
    }

    private Chart chart(String title, String unit, ToDoubleFunction<StreamRun> figure) {
        Chart chart = Chart.lines(title, "members", unit).logY();
        for (Point point : points) {
            chart.add(point.bmmm.sample(figure).at(BMMM, point.members))
                    .add(point.pipelined.sample(figure).at(PIPELINED, point.members))
                    .add(point.perMessage.sample(figure).at(PER_MESSAGE, point.members));
        }
        return chart;
    }

    private String sizes() {
        return " for n = " + each(points, 0, Point::members);
    }
}
