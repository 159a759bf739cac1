package org.rollcall.tools.reproduce.shigeyasu;

import static org.rollcall.tools.reproduce.trial.Figures.join;
import static org.rollcall.tools.reproduce.trial.Figures.percent;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Tables 1 to 3: which neighbour gets the RTS. */
final class Choice {
    static final String FILE = "choice.yaml";
    static final String MIRRORED_FILE = "choice-mirrored.yaml";

    private static final String SOURCE = "t1";
    private static final Risks PUBLISHED =
            new Risks(new TreeMap<>(Map.of("t3", 2, "t5", 1, "t6", 1)), new TreeMap<>(Map.of("t2", 4, "t4", 2)));
    private static final double NEARLY_ALL = 0.99;

    /** The lists that the frames on the air imply, and the receiver of each of the source's RTS frames. */
    private record Observation(Risks risks, List<String> asked) {
        double shareTo(String neighbor) {
            return (double) asked.stream().filter(neighbor::equals).count() / asked.size();
        }
    }

    private Choice() {}

    static void reproduce(Lab lab, Findings findings) {
        Trials<Observation> paperRun = start(lab, FILE);
        Trials<Observation> mirroredRun = start(lab, MIRRORED_FILE);
        Observation paper = paperRun.summaries().get(0);
        Observation mirrored = mirroredRun.summaries().get(0);
        Chart chart = Chart.bars("Table 3: who gets the RTS", "share of the RTS frames");
        for (String neighbor : paper.risks.reducedBy().keySet()) {
            chart.add(neighbor, "the paper's network", paper.shareTo(neighbor))
                    .add(neighbor, "mirrored", mirrored.shareTo(neighbor));
        }
        findings.chart(chart);
        double toPublished = paper.shareTo(PUBLISHED.best());
        double toMirrored = mirrored.shareTo(mirrored.risks.best());
        findings.claim(
                "Tables 1-3",
                "The RTS goes to the neighbour that silences the most risk",
                describe(PUBLISHED),
                describe(paper.risks),
                percent(toPublished) + " of the RTS frames go to " + PUBLISHED.best() + "; mirrored, "
                        + percent(toMirrored) + " to " + mirrored.risks.best(),
                Verdict.of(paper.risks.equals(PUBLISHED), toPublished >= NEARLY_ALL, toMirrored >= NEARLY_ALL),
                "The lists that follow from the frames on the air must be the paper's, and 99 % of the RTS frames must go"
                        + " to its choice. With stations 5 and 6 moved to the other neighbour, the choice must follow.");
    }

    private static Trials<Observation> start(Lab lab, String file) {
        long warmUpNanos = lab.read(file).scenario().warmUpNanos();
        return new Trials.Plan<>(lab, file, 1, Trial.Detail.FRAMES, trial -> observe(trial, warmUpNanos))
                .start("risk-rts", lab.isQuick() ? List.of("duration=1.5s") : List.of());
    }

    private static Observation observe(Trial trial, long warmUpNanos) {
        Map<Long, String> names = new HashMap<>();
        trial.result().stations().forEach(station -> names.put(station.address(), station.name()));
        Map<String, Set<String>> receivers = new HashMap<>();
        for (MessageReport message : trial.messages()) {
            if (message.from().equals(SOURCE)) {
                message.audience().forEach(neighbor -> receivers.putIfAbsent(neighbor, new HashSet<>()));
            }
        }
        for (Trial.Sent sent : trial.air()) {
            Frame frame = sent.frame();
            Set<String> ofNeighbor = frame.carriesData() ? receivers.get(names.get(frame.transmitter())) : null;
            String receiver = names.get(frame.receiver());
            if (ofNeighbor != null && receiver != null) {
                ofNeighbor.add(receiver);
            }
        }
        long source = trial.addressOf(SOURCE);
        List<String> asked = trial.air().stream()
                .filter(sent -> sent.nanos() >= warmUpNanos)
                .map(Trial.Sent::frame)
                .filter(frame -> frame.kind() == FrameKind.RTS && frame.transmitter() == source)
                .map(frame -> names.getOrDefault(frame.receiver(), ""))
                .toList();
        return new Observation(Risks.of(SOURCE, receivers), asked);
    }

    private static String describe(Risks risks) {
        return "Risks " + describe(risks.ofHidden()) + "; reduced by " + describe(risks.reducedBy()) + "; "
                + risks.best() + " is chosen";
    }

    private static String describe(Map<String, Integer> list) {
        return join(List.copyOf(list.entrySet()), entry -> entry.getKey() + ": " + entry.getValue());
    }
}
