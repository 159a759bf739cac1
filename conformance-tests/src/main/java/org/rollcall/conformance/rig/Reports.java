package org.rollcall.conformance.rig;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rollcall.host.node.HostListener;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;

/** What a station has told its host. */
public final class Reports implements HostListener {
    public final List<String> delivered = new ArrayList<>();
    public final List<List<Claim>> outcomes = new ArrayList<>();

    /** The messages that it did not accept. */
    public final List<Admission> refusals = new ArrayList<>();

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered.add(new String(bytes, offset, length, StandardCharsets.ISO_8859_1));
    }

    @Override
    public void onOutcome(Outcome outcome) {
        outcomes.add(IntStream.range(0, outcome.memberCount())
                .mapToObj(outcome::claim)
                .toList());
    }

    @Override
    public void onAdmission(int id, Admission admission) {
        if (admission != Admission.ACCEPTED) {
            refusals.add(admission);
        }
    }

    @Override
    public void onCounter(Counter counter, long value) {}
}
