package org.rollcall.host.capture;

import org.jspecify.annotations.Nullable;

/**
 * What a real card's driver adds to a record.
 *
 * @param tsftMicros the card's own timer when the frame arrived
 * @param emptyPsduType radiotap's reason why a transmission held no frame; 0 is a sounding
 * @param highThroughput whether it went in a format of 802.11n or later, whose airtime no plain rate gives
 * @param outgoing whether the capturing station sent it, so that the card may have filled in fields afterwards
 */
public record DriverInfo(
        @Nullable Long tsftMicros, @Nullable Integer emptyPsduType, boolean highThroughput, boolean outgoing) {
    public static final DriverInfo NONE = new DriverInfo(null, null, false, false);

    DriverInfo withTsft(long micros) {
        return new DriverInfo(micros, emptyPsduType, highThroughput, outgoing);
    }
}
