package org.rollcall.tools.reproduce.sun;

import static org.rollcall.tools.reproduce.trial.Figures.each;
import static org.rollcall.tools.reproduce.trial.Figures.isWithin;
import static org.rollcall.tools.reproduce.trial.Figures.join;
import static org.rollcall.tools.reproduce.trial.Figures.percent;
import static org.rollcall.tools.reproduce.trial.Figures.verdictOver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rollcall.tools.analyze.SunContentions;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Table 1: contentions before the first data frame. */
final class Handshakes {
    static final String FILE = "handshake.yaml";
    static final String CAPTURE_FILE = "handshake-capture.yaml";

    private static final double CAPTURE_DECIBELS = 10;

    private record Cell(String protocol, int members, double published, double model, Trials<List<Handshake>> runs) {
        /** The paper's measure, 1 / p, where p is the chance that one contention leads to data. */
        double measured() {
            return 1 / mean(handshake -> handshake.succeededAtOnce() ? 1 : 0);
        }

        double mean(ToDoubleFunction<Handshake> figure) {
            return runs.mean(handshakes ->
                    handshakes.stream().mapToDouble(figure).average().orElse(Double.NaN));
        }
    }

    private Handshakes() {}

    static void reproduce(Lab lab, Findings findings) {
        Trials.Plan<List<Handshake>> inTurn =
                new Trials.Plan<>(lab, FILE, lab.isQuick() ? 1 : 40, Trial.Detail.FRAMES, Handshake::allIn);
        Trials.Plan<List<Handshake>> atOnce =
                new Trials.Plan<>(lab, CAPTURE_FILE, lab.isQuick() ? 5 : 5000, Trial.Detail.FRAMES, Handshake::allIn);
        double silence = silence(lab, FILE);
        List<Cell> orderly = new ArrayList<>();
        List<Cell> bsma = new ArrayList<>();
        for (int members : List.of(5, 10)) {
            String count = "stations.1.count=" + members;
            List<String> changes = lab.isQuick() ? List.of(count, "duration=1s") : List.of(count);
            double all = SunContentions.beforeData(members, silence);
            double cover = SunContentions.beforeData(SunContentions.coverSize(members), silence);
            double one = SunContentions.beforeData(1, silence);
            double captured =
                    SunContentions.beforeDataWithCapture(members, silence(lab, CAPTURE_FILE), CAPTURE_DECIBELS);
            orderly.add(new Cell("BMMM", members, 1.00, all, inTurn.start("bmmm", changes)));
            orderly.add(new Cell("LAMM", members, 1.00, cover, inTurn.start("lamm", changes)));
            orderly.add(new Cell("BMW", members, 1.05, one, inTurn.start("bmw-per-message", changes)));
            bsma.add(new Cell("BSMA", members, members == 5 ? 3.27 : 4.08, captured, atOnce.start("bsma", changes)));
        }
        Chart chart = Chart.bars("Table 1: contentions before the first data frame", "contentions");
        orderly.forEach(cell -> draw(cell, chart));
        bsma.forEach(cell -> draw(cell, chart));
        findings.chart(chart);
        findings.claim(
                "Table 1",
                "BMMM and LAMM send data after one contention, and BMW after 1.05",
                each(orderly, 2, Cell::published) + " (BMMM, LAMM, BMW for n = 5, then 10)",
                each(orderly, 2, Cell::model),
                each(orderly, 2, Cell::measured),
                verdictOver(orderly, cell -> isWithin(0.02, cell.measured(), cell.published)),
                "Each must be within 2 % of the table. The measure is 1 / p, where p is the share of messages whose first"
                        + " contention leads to data.");
        findings.claim(
                "Table 1",
                "BSMA needs 3.27 contentions before its data for 5 members, and 4.08 for 10",
                each(bsma, 2, Cell::published),
                each(bsma, 2, Cell::model),
                each(bsma, 2, Cell::measured) + "; no data within the retry limit for "
                        + join(bsma, cell -> percent(cell.mean(handshake -> handshake.ledToData() ? 0 : 1)))
                        + " of messages",
                verdictOver(bsma, cell -> isWithin(0.1, cell.measured(), cell.published)),
                "Each must be within 10 % of the table. The figure rests on a capture formula that the paper does not"
                        + " give; ours has Rayleigh fading and 10 dB. In a run, but not in the model, a CTS that noise"
                        + " spoils still interferes. The paper also draws capture anew for each attempt,"
                        + " but members that stay where they are tend to fail again.");
    }

    /** The paper's q: the RTS is lost, or its CTS. */
    private static double silence(Lab lab, String file) {
        double arrives = 1 - lab.read(file).scenario().errors().controlLoss();
        return 1 - arrives * arrives;
    }

    private static void draw(Cell cell, Chart chart) {
        String row = cell.protocol + ", n = " + cell.members;
        chart.add(new Chart.Point("published", Chart.Style.PUBLISHED, row, cell.published, Double.NaN))
                .add(new Chart.Point("model", Chart.Style.MODEL, row, cell.model, Double.NaN))
                .add("measured", row, cell.measured());
    }
}
