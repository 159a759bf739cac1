package org.rollcall.host.capture;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Tone;

/**
 * One record of a capture.
 *
 * @param resolutionNanos the step of the capture's clock
 * @param exact null if nothing vouches for the time, as when a host stamped it
 * @param bytes the 802.11 frame, without its FCS or padding
 * @param fcs as it stands in the capture, if it does
 * @param missingBytes what the capture cut off the frame's end
 * @param opaque set if no frame can be taken out of the record; {@code bytes} is then all of it
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are not compared, and a copy for each reader would be slow.
public record CapturedFrame(
        long nanos,
        long resolutionNanos,
        @Nullable ExactTimes exact,
        RadioInfo radio,
        byte[] bytes,
        @Nullable Integer fcs,
        long missingBytes,
        @Nullable Opaque opaque) {

    /**
     * The link type of a record that gives no frame.
     *
     * @param broken whether it is for 802.11, and its radio header is broken
     */
    public record Opaque(int linkType, boolean broken) {}

    /** A whole frame with a good FCS. */
    public static CapturedFrame of(long nanos, RadioInfo radio, byte[] bytes) {
        return new CapturedFrame(nanos, 1, ExactTimes.ORDINARY, radio, bytes, crc(bytes, 0, bytes.length), 0, null);
    }

    /** The start or end of a station's {@link Tone}. It has no bytes. */
    public static CapturedFrame ofTone(long nanos, Band band) {
        return new CapturedFrame(nanos, 1, ExactTimes.ORDINARY, RadioInfo.UNKNOWN.in(band), new byte[0], null, 0, null);
    }

    public CapturedFrame with(@Nullable ExactTimes times) {
        return new CapturedFrame(nanos, resolutionNanos, times, radio, bytes, fcs, missingBytes, opaque);
    }

    /** At a time on another clock. A frame keeps its own as radiotap's TSFT. */
    public CapturedFrame stampedAt(long otherNanos) {
        RadioInfo own = isTone() ? radio : radio.with(radio.driver().withTsft(nanos / 1000));
        return new CapturedFrame(otherNanos, resolutionNanos, exact, own, bytes, fcs, missingBytes, opaque);
    }

    public CapturedFrame withFcs(int other) {
        return new CapturedFrame(nanos, resolutionNanos, exact, radio, bytes, other, missingBytes, opaque);
    }

    /** As a receiver has it that marked it as damaged, with a wrong FCS. */
    public CapturedFrame asDamaged() {
        return new CapturedFrame(
                nanos,
                resolutionNanos,
                exact,
                radio.asDamaged(),
                bytes,
                ~crc(bytes, 0, bytes.length),
                missingBytes,
                opaque);
    }

    /** Why no frame can be taken out of the record, or null. */
    public @Nullable String problem() {
        if (opaque == null) {
            return null;
        }
        return opaque.broken() ? "its radio header is broken" : "link type " + opaque.linkType() + " is not 802.11";
    }

    /** Whether it is from another kind of network, such as Ethernet. */
    public boolean isForeign() {
        return opaque != null && !opaque.broken();
    }

    /** Whether it is a transmission that lawfully holds no frame, such as a sounding. */
    public boolean isEmptyPsdu() {
        return radio.driver().emptyPsduType() != null && bytes.length == 0;
    }

    public boolean isTone() {
        return radio.band().isTone();
    }

    public static int crc(byte[] bytes, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }

    public boolean hasGoodFcs() {
        return fcs != null && fcs == crc(bytes, 0, bytes.length);
    }
}
