package org.rollcall.tools.reproduce.shankar;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rollcall.tools.analyze.ShankarExchange;
import org.rollcall.tools.analyze.ShankarRounds;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Verdict;

/** Tables 4 and 5 and Figs. 34 and 35: how often TBP repeats a message. */
record Repeats(Bench bench, Findings findings) {
    /** The rows "Simulation" of the two tables, for 0 to 3 repeats. */
    private static final List<Double> TABLE_4 = List.of(0.9756, 0.0243, 0.0001, 0.0);

    private static final List<Double> TABLE_5 = List.of(0.2967, 0.5526, 0.0974, 0.0393);
    /** The RTS of the paper's Table 2. */
    private static final int PAPER_RTS_BYTES = 44;
    /** The MAC's 28 bytes and the 24 of the PHY header, which that RTS also counts. */
    private static final int PAPER_HEADER_BYTES = 52;

    private static final List<Integer> SIZES = List.of(256, 512, 1024);
    private static final List<Integer> MEMBERS = List.of(5, 10, 20, 40);
    private static final List<Double> BIT_ERROR_RATES = List.of(1e-6, 1e-5, 1e-4);
    private static final int ENOUGH_REPEATS = 7;
    private static final double ENOUGH_PERCENT = 99;

    void run() {
        Runs small = counted(5, 1e-6);
        Runs large = counted(25, 1e-5);
        List<Curve> byErrors = SIZES.stream()
                .map(size -> Curve.over(size + " bytes", BIT_ERROR_RATES, rate -> unlimited(20, size, rate)))
                .toList();
        List<Curve> byMembers = SIZES.stream()
                .map(size -> Curve.over(size + " bytes", MEMBERS, members -> unlimited(members, size, 1e-4)))
                .toList();
        table("Table 4", small, TABLE_4, 0.005);
        table("Table 5", large, TABLE_5, 0.02);
        sevenSuffice(byErrors);
        sizeAgainstGroup(byMembers);
    }

    private Runs counted(int members, double rate) {
        return bench.start(
                Bench.EQUIDISTANT,
                1,
                "protocol=tbp",
                Bench.members(members),
                Bench.bitErrors(rate),
                "duration=600",
                "traffic.0.count=50000");
    }

    private Runs unlimited(double members, int size, double rate) {
        return bench.start(
                Bench.EQUIDISTANT,
                1,
                "protocol=tbp",
                Bench.members(members),
                Bench.bitErrors(rate),
                "traffic.0.size=" + size,
                "mac.retry-limit=255",
                "duration=600",
                "traffic.0.count=2000");
    }

    private void table(String where, Runs runs, List<Double> published, double tolerance) {
        String setting = runs.members() + " members at a BER of " + Words.rate(runs.bitErrorRate());
        int attempts = Math.max(published.size(), runs.scenario().mac().retryLimit());
        ShankarRounds ours = ShankarRounds.excusing(
                ShankarExchange.tbp(runs.payloadBytes()), runs.members(), runs.bitErrorRate(), attempts);
        ShankarRounds longer = ShankarRounds.excusing(
                ShankarExchange.tbp(runs.payloadBytes(), PAPER_RTS_BYTES, PAPER_HEADER_BYTES),
                runs.members(),
                runs.bitErrorRate(),
                attempts);
        Chart chart = Chart.lines(where + ": TBP's repeats, for " + setting, "Repeats", "Share of messages");
        boolean[] agrees = new boolean[published.size()];
        for (int repeats = 0; repeats < published.size(); repeats++) {
            chart.add("tbp", repeats, runs.shareWith(repeats));
            chart.add("tbp", Chart.Style.MODEL, repeats, ours.shareWith(repeats));
            chart.add("tbp", Chart.Style.PUBLISHED, repeats, published.get(repeats));
            agrees[repeats] = Math.abs(runs.shareWith(repeats) - published.get(repeats)) <= tolerance;
        }
        findings.chart(chart);
        List<Integer> counts = IntStream.range(0, published.size()).boxed().toList();
        findings.claim(
                where,
                "The shares of TBP's messages with 0 to 3 repeats, for " + setting,
                Words.list(published, share -> Words.number(share, 4)),
                Words.list(counts, repeats -> Words.number(ours.shareWith(repeats), 4))
                        + "; with longer frames "
                        + Words.list(counts, repeats -> Words.number(longer.shareWith(repeats), 4)),
                Words.list(counts, repeats -> Words.number(runs.shareWith(repeats), 4)),
                Verdict.of(agrees),
                "Each share must be within " + tolerance + " of the published one, a gap that the paper accepts"
                        + " between its own analysis and simulation. Our RTS has 22 bytes and our header 28. The second"
                        + " model has the 44-byte RTS of its Table 2 and a header of 52, which draw more errors.");
    }

    private void sevenSuffice(List<Curve> curves) {
        Chart chart = Curve.chart(
                        "Fig. 34: TBP's repeats for 20 members, with no limit",
                        "Bit error rate",
                        Measure.REPEATS,
                        curves)
                .logX()
                .logY();
        curves.forEach(curve ->
                curve.plot(chart, Chart.Style.MODEL, runs -> runs.tbpModel().meanRepeats()));
        findings.chart(chart);
        Curve largest = curves.get(curves.size() - 1);
        ToDoubleFunction<Runs> served = runs -> 100 * (1 - runs.shareWithAtLeast(ENOUGH_REPEATS + 1));
        boolean[] enough = new boolean[largest.runs().size()];
        for (int index = 0; index < enough.length; index++) {
            enough[index] = served.applyAsDouble(largest.runs().get(index)) >= ENOUGH_PERCENT;
        }
        findings.claim(
                "Fig. 34",
                "Seven repeats suffice for up to 1,024 bytes",
                "Enough; the text names error rates up to 1e-4",
                byRate(largest, runs -> 100 * runs.tbpModel().shareWithin(ENOUGH_REPEATS)),
                byRate(largest, served),
                Verdict.of(enough),
                "At each error rate, 99 % of 1,024-byte messages must reach all 20 members within seven repeats. The"
                        + " paper follows the mean number of members left, which hides the unluckiest one, and"
                        + " leaves out the attempts that a damaged RTS wastes.");
    }

    private static String byRate(Curve curve, ToDoubleFunction<Runs> percent) {
        return Words.list(
                curve.runs(),
                runs -> Words.percent(percent.applyAsDouble(runs), 1) + " at " + Words.rate(runs.bitErrorRate()));
    }

    private void sizeAgainstGroup(List<Curve> curves) {
        findings.chart(Curve.chart(
                "Fig. 35: TBP's repeats of the data at a BER of 1e-4", "Members", Measure.DATA_REPEATS, curves));
        double base = curves.get(0).at(5).mean(Measure.DATA_REPEATS);
        double moreMembers = curves.get(0).at(20).mean(Measure.DATA_REPEATS);
        double moreBytes = curves.get(2).at(5).mean(Measure.DATA_REPEATS);
        findings.claim(
                "Fig. 35",
                "Size drives the repeats more than the group does, whose effect is less than linear",
                "A curve only",
                "",
                Words.number(base, 2) + " for 5 members and 256 bytes; " + Words.number(moreMembers, 2)
                        + " for 20 members; " + Words.number(moreBytes, 2) + " for 1,024 bytes",
                Verdict.of(moreBytes > moreMembers, moreMembers < 4 * base),
                "Four times the bytes must cost more repeats of the data than four times the members, and those less"
                        + " than four times the repeats. The largest of N geometric counts grows as log N.");
    }
}
