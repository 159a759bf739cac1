package org.rollcall.tools.reproduce.song;

import java.util.List;
import java.util.stream.Stream;
import org.rollcall.sim.result.RunResult;
import org.rollcall.tools.analyze.SongTimes;
import org.rollcall.tools.reproduce.Lab;
import org.rollcall.tools.reproduce.trial.Figures;
import org.rollcall.tools.reproduce.trial.Slots;
import org.rollcall.tools.reproduce.trial.Trial;
import org.rollcall.tools.reproduce.trial.Trials;

/**
 * What each message of one stream cost.
 *
 * @param slots of simulated time, so a cost only if the sender is saturated
 */
record StreamRun(double members, double contentions, double dataFrames, double controlFrames, double slots) {
    static final String FILE = "stream.yaml";
    static final String BMMM = "bmmm";
    static final String PER_MESSAGE = "bmw-per-message";
    static final String PIPELINED = "bmw-pipelined";

    static Trials<StreamRun> start(Lab lab, String protocol, String... changes) {
        int slotNanos = Slots.nanosIn(lab.read(FILE).scenario());
        List<String> all = Stream.concat(Stream.of(changes), lab.isQuick() ? Stream.of("duration=100ms") : Stream.of())
                .toList();
        return new Trials.Plan<>(lab, FILE, lab.isQuick() ? 1 : 3, Trial.Detail.RESULT, trial -> of(trial, slotNanos))
                .start(protocol, all);
    }

    private static StreamRun of(Trial trial, int slotNanos) {
        RunResult result = trial.result();
        double messages = (double) result.total().messages().finished();
        double dataFrames = Figures.orNaN(result.total().dataFramesPerMessage());
        return new StreamRun(
                result.total().deliveries().expected() / messages,
                trial.contentions(),
                dataFrames,
                result.transmissions() / messages - dataFrames,
                result.simulatedNanos() / messages / slotNanos);
    }

    /** The frames and contentions that really happened, at the paper's price for each. */
    double pricedSlots() {
        return contentions * SongTimes.PUBLISHED.contentionSlots()
                + dataFrames * SongTimes.PUBLISHED.dataSlots()
                + controlFrames;
    }
}
