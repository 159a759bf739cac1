package org.rollcall.mac.bss;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;

/** The few access points that a station has heard best of late. */
final class Candidates {
    private static final int CAPACITY = 4;

    /** An access point counts as heard for so many of its beacon intervals, which allows for two lost beacons. */
    private static final int FRESH_INTERVALS = 3;

    static final class Candidate {
        long address = Address.NONE;
        int rssiCentiDbm;
        long intervalNanos;
        long freshUntilNanos = Long.MIN_VALUE;

        /** It has refused the station, or has not heard it. */
        long barredUntilNanos = Long.MIN_VALUE;
    }

    private final Candidate[] candidates = new Candidate[CAPACITY];

    Candidates() {
        for (int i = 0; i < CAPACITY; i++) {
            candidates[i] = new Candidate();
        }
    }

    /** In a full table it replaces one that is no longer heard, or else the weakest, unless that is stronger. */
    void onBeacon(long address, int rssiCentiDbm, int intervalUnits, long nowNanos) {
        Candidate place = find(address);
        if (place == null) {
            place = candidates[0];
            for (Candidate each : candidates) {
                place = strength(each, nowNanos) < strength(place, nowNanos) ? each : place;
            }
            if (strength(place, nowNanos) >= rssiCentiDbm) {
                return;
            }
            place.address = address;
            place.barredUntilNanos = Long.MIN_VALUE;
        }
        place.rssiCentiDbm = rssiCentiDbm;
        place.intervalNanos = (long) intervalUnits * Beacon.UNIT_NANOS;
        place.freshUntilNanos = nowNanos + FRESH_INTERVALS * place.intervalNanos + place.intervalNanos / 2;
    }

    void bar(long address, long untilNanos) {
        Candidate candidate = find(address);
        if (candidate != null) {
            candidate.barredUntilNanos = untilNanos;
        }
    }

    /** The strongest that is still heard, and is not barred. */
    @Nullable
    Candidate best(long nowNanos) {
        Candidate best = null;
        for (Candidate each : candidates) {
            if (nowNanos < each.freshUntilNanos
                    && nowNanos >= each.barredUntilNanos
                    && (best == null || each.rssiCentiDbm > best.rssiCentiDbm)) {
                best = each;
            }
        }
        return best;
    }

    private @Nullable Candidate find(long address) {
        for (Candidate each : candidates) {
            if (each.address == address) {
                return each;
            }
        }
        return null;
    }

    private static long strength(Candidate candidate, long nowNanos) {
        return nowNanos < candidate.freshUntilNanos ? candidate.rssiCentiDbm : Long.MIN_VALUE;
    }
}
