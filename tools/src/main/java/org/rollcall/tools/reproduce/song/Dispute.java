package org.rollcall.tools.reproduce.song;

import static org.rollcall.tools.reproduce.song.StreamRun.BMMM;
import static org.rollcall.tools.reproduce.song.StreamRun.PER_MESSAGE;
import static org.rollcall.tools.reproduce.song.StreamRun.PIPELINED;
import static org.rollcall.tools.reproduce.trial.Figures.fixed;
import static org.rollcall.tools.reproduce.trial.Figures.percent;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.tools.page.Chart;
import org.rollcall.tools.reproduce.Findings;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.Verdict;
import org.rollcall.tools.reproduce.sun.RandomNetworkRun;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/** Sun says that BMW takes n contentions, and Song one. Both readings of BMW run in both papers' settings. */
final class Dispute {
    static final String FIELD_FILE = "sun-field.yaml";

    private record Entrant(String protocol, Trials<StreamRun> stream, Trials<RandomNetworkRun> field) {
        /** Contentions for each member of a message. */
        double inStream() {
            return stream.mean(run -> run.contentions() / run.members());
        }

        double inField() {
            return field.mean(run -> run.contentions() / run.receivers());
        }
    }

    private record Load(String protocol, int perSecond, Trials<StreamRun> runs) {}

    private final Entrant bmmm;
    private final Entrant perMessage;
    private final Entrant pipelined;
    private final List<Load> loads = new ArrayList<>();

    Dispute(Lab lab) {
        bmmm = enter(lab, BMMM);
        perMessage = enter(lab, PER_MESSAGE);
        pipelined = enter(lab, PIPELINED);
        for (String protocol : List.of(BMMM, PER_MESSAGE, PIPELINED)) {
            for (int perSecond : lab.isQuick() ? List.of(100, 1500) : List.of(10, 30, 100, 300, 600, 1000, 1500)) {
                loads.add(new Load(
                        protocol,
                        perSecond,
                        StreamRun.start(
                                lab, protocol, "traffic.0.pattern=poisson", "traffic.0.per-second=" + perSecond)));
            }
        }
    }

    private static Entrant enter(Lab lab, String protocol) {
        Trials.Plan<RandomNetworkRun> field = new Trials.Plan<>(
                lab, FIELD_FILE, lab.isQuick() ? 1 : 12, Trial.Detail.MESSAGES, RandomNetworkRun::new);
        return new Entrant(
                protocol,
                StreamRun.start(lab, protocol),
                field.start(protocol, lab.isQuick() ? List.of("duration=20ms") : List.of()));
    }

    void report(Findings findings) {
        draw(findings);
        findings.claim(
                "§1, against Sun",
                "BMW takes n contentions only because Sun finishes each message before the next",
                "Sun: at least n. Song: about 1",
                "",
                "Contentions, per message and pipelined: in Song's stream "
                        + fixed(perMessage.stream.mean(StreamRun::contentions), 2) + " and "
                        + fixed(pipelined.stream.mean(StreamRun::contentions), 2) + " for "
                        + fixed(pipelined.stream.mean(StreamRun::members), 0) + " members; in Sun's field "
                        + fixed(perMessage.field.mean(RandomNetworkRun::contentions), 2) + " and "
                        + fixed(pipelined.field.mean(RandomNetworkRun::contentions), 2) + " for "
                        + fixed(pipelined.field.mean(RandomNetworkRun::receivers), 1),
                Verdict.of(
                        pipelined.inStream() < perMessage.inStream() / 2,
                        pipelined.inField() < perMessage.inField() / 2),
                "Pipelining must at least halve the contentions; each setting is a part. It saves a contention only when"
                        + " the next message is already waiting. Song's sender always has one, and Sun's stations offer"
                        + " one in 2,000 slots.");
        findings.claim(
                "§5, against Sun",
                "Pipelined BMW is better than BMMM",
                "Sun: BMMM is better. Song: BMW, for a stream",
                "",
                "Slots for a message in Song's stream: BMW " + fixed(pipelined.stream.mean(StreamRun::slots), 1)
                        + ", BMMM " + fixed(bmmm.stream.mean(StreamRun::slots), 1) + ". Successful in Sun's field: BMW "
                        + percent(pipelined.field.mean(RandomNetworkRun::success)) + ", BMMM "
                        + percent(bmmm.field.mean(RandomNetworkRun::success)),
                Verdict.of(
                        bmmm.stream.sample(StreamRun::slots).isClearlyAbove(pipelined.stream.sample(StreamRun::slots)),
                        pipelined
                                .field
                                .sample(RandomNetworkRun::success)
                                .isClearlyAbove(bmmm.field.sample(RandomNetworkRun::success))),
                "It must win by each paper's own measure in that paper's setting, beyond the 95 % interval. Song claims"
                        + " only the first part, and Sun denies only the second.");
    }

    private void draw(Findings findings) {
        findings.paragraph("The dispute with Sun: both readings of BMW, in both papers' settings.");
        findings.table(
                List.of(
                        "protocol",
                        "Song's stream: contentions",
                        "slots for a message",
                        "Sun's field: contentions",
                        "successful",
                        "reached 90 %, finished or not"),
                List.of(row(bmmm), row(perMessage), row(pipelined)));
        Chart chart = Chart.lines(
                        "From lone messages to a stream: contentions by load",
                        "messages offered a second",
                        "contentions")
                .logX();
        loads.forEach(load -> chart.add(load.runs.sample(StreamRun::contentions).at(load.protocol, load.perSecond)));
        findings.chart(chart);
    }

    private static List<String> row(Entrant entrant) {
        return List.of(
                entrant.protocol,
                fixed(entrant.stream.mean(StreamRun::contentions), 2),
                fixed(entrant.stream.mean(StreamRun::slots), 1),
                fixed(entrant.field.mean(RandomNetworkRun::contentions), 2),
                percent(entrant.field.mean(RandomNetworkRun::success)),
                percent(entrant.field.mean(RandomNetworkRun::reach)));
    }
}
