package org.rollcall.conformance.suite;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.rollcall.conformance.check.Rule;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;

/** Which rules of the air were held against frames of one station. What its neighbours sent shows nothing of it. */
final class Coverage implements AirObserver {
    private final int station;

    /** These are by the number of a record in the capture, which counts tones too. */
    private final BitSet own = new BitSet();

    private final Map<Rule, BitSet> checked = new HashMap<>();

    private int records;

    Coverage(int station) {
        this.station = station;
    }

    void onChecked(Rule rule, long record) {
        checked.computeIfAbsent(rule, unused -> new BitSet()).set((int) record);
    }

    boolean includes(Rule rule) {
        BitSet frames = checked.get(rule);
        return frames != null && frames.intersects(own);
    }

    @Override
    public void onTransmission(Transmission frame) {
        own.set(++records, frame.sender() == station);
    }

    @Override
    public void onTone(int sender, int tone, boolean on, long nanos) {
        records++;
    }

    @Override
    public void onMissed(Transmission frame, int listener, LossCause cause) {}

    @Override
    public void onOutOfReach(Transmission frame) {}
}
