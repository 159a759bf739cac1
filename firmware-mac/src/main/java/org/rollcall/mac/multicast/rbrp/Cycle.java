package org.rollcall.mac.multicast.rbrp;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.protocol.Mac;

/** The timetable that every station keeps, from time 0. Each slot ends in a guard of PIFS and the longest round trip. */
final class Cycle {
    final int slots;
    final int miniSlots;
    final int slotBytes;
    final int guardNanos;
    final int requestNanos;
    final int miniSlotNanos;

    /** From the start of a reservation slot to its mini-slot for objections. */
    final int untilObjectionNanos;

    /** The start of the last reservation slot in which this station made a request. */
    long requestedNanos = Clock.NEVER;

    private final long reservationNanos;
    private final long dataSlotNanos;
    private final long lengthNanos;

    Cycle(Mac mac, int slots, int miniSlots, int slotBytes) {
        this.slots = slots;
        this.miniSlots = miniSlots;
        this.slotBytes = slotBytes;
        guardNanos = mac.phy().pifsNanos() + Durations.wholeMicros(mac.maxRoundTripNanos());
        requestNanos = mac.controlRate().airtimeNanos(CodedControl.BYTES_WITH_TRANSMITTER + Phy.FCS_BYTES);
        miniSlotNanos = requestNanos + guardNanos;
        untilObjectionNanos = miniSlots * miniSlotNanos;
        reservationNanos = (long) untilObjectionNanos + miniSlotNanos;
        dataSlotNanos = (long) mac.dataAirtimeNanos(slotBytes) + guardNanos;
        lengthNanos = slots * (reservationNanos + dataSlotNanos);
    }

    /** The start of the first cycle that begins no sooner than a time. */
    long next(long nanos) {
        return (nanos + lengthNanos - 1) / lengthNanos * lengthNanos;
    }

    long reservationStart(long cycleNanos, int slot) {
        return cycleNanos + slot * reservationNanos;
    }

    long dataStart(long cycleNanos, int slot) {
        return reservationStart(cycleNanos, slots) + slot * dataSlotNanos;
    }

    /** The start of the reservation slot in which a request may have begun at this time, or {@link Clock#NEVER}. */
    long reservationOfRequest(long startNanos) {
        long early = startNanos + Durations.TOLERANCE_NANOS;
        long intoCycle = early % lengthNanos;
        long intoSlot = intoCycle % reservationNanos;
        boolean fits = intoCycle < slots * reservationNanos
                && intoSlot < untilObjectionNanos
                && intoSlot % miniSlotNanos < guardNanos;
        return fits ? early - intoSlot : Clock.NEVER;
    }
}
