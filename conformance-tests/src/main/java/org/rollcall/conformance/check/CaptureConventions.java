package org.rollcall.conformance.check;

import java.util.Arrays;
import java.util.List;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CaptureWriter;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.McsInfo;
import org.rollcall.host.capture.RadioInfo;

/** How a capture's writer stamps times and fills the FCS, and so when each frame was on the air. */
final class CaptureConventions {
    /** How many frames are looked at to recognise a writer. */
    static final int SAMPLE = 8;

    private static final int FCS_BYTES = 4;

    private final Assumptions told;
    private final boolean zeroFcs;

    private Assumptions.Stamps stamps;
    private long latestNanos;

    CaptureConventions(Assumptions told, List<CapturedFrame> records) {
        List<CapturedFrame> sample =
                records.stream().filter(record -> record.problem() == null).toList();
        this.told = told;
        boolean ns3 = sample.size() > 1 && sample.stream().allMatch(CaptureConventions::endsInZeros);
        zeroFcs = told.zeroFcs || ns3;
        stamps = told.stamps;
        if (stamps == Assumptions.Stamps.AUTO && ns3) {
            // Without radiotap, nothing tells the frames that the station sent from those that it heard.
            stamps = sample.get(0).fcs() != null ? Assumptions.Stamps.NS3 : Assumptions.Stamps.COARSE;
        } else if (stamps == Assumptions.Stamps.AUTO && sample.stream().anyMatch(frame -> frame.exact() == null)) {
            stamps = Assumptions.Stamps.COARSE;
        }
    }

    boolean hasZeroFcs() {
        return zeroFcs;
    }

    String describe() {
        String times = switch (stamps) {
            case AUTO, START -> "times are frame starts";
            case END -> "times are frame ends";
            case NS3 -> "times are ns-3's: starts of frames sent, ends of frames heard";
            case COARSE -> "times are coarse";
        };
        return times + (zeroFcs ? "; zeros stand for the FCS" : "");
    }

    /** The frame, less an undeclared stand-in for the FCS. */
    byte[] bytesOf(CapturedFrame frame) {
        boolean strip = zeroFcs && frame.fcs() == null && endsInZeros(frame);
        return strip ? Arrays.copyOf(frame.bytes(), frame.bytes().length - FCS_BYTES) : frame.bytes();
    }

    /** Fills in the PHY, airtime and times of a frame whose header is whole. */
    void place(ObservedFrame frame, long latencyNanos) {
        CapturedFrame captured = frame.captured;
        RadioInfo radio = captured.radio();
        Timing timing = told.standard != null ? Timing.of(told.standard) : Timing.of(radio);
        Band band = radio.band();
        timing = timing == null ? null : timing.costing(band.rateCostPermille());
        frame.timing = timing;
        McsInfo mcs = radio.mcs();
        frame.rateKbps = radio.rateKbps() != 0 || mcs != null
                ? radio.rateKbps()
                : frame.type() == 2 ? told.dataRateKbps : told.controlRateKbps;
        long length = frame.bytes.length + (captured.missingBytes() == 0 ? FCS_BYTES : captured.missingBytes());
        if (stamps == Assumptions.Stamps.AUTO && captured.exact() == null) {
            stamps = Assumptions.Stamps.COARSE;
        }
        if (timing == null) {
            frame.untimed = "the PHY is unknown; give --phy";
        } else if (radio.driver().highThroughput() && (mcs == null || captured.exact() == null)) {
            frame.untimed =
                    "the airtime of 802.11n and later depends on padding that a capture lacks, unless it is Rollcall's";
        } else if (frame.subframeCount > 0 && frame.ampduBytes == 0) {
            frame.untimed = "the capture lacks a part of the A-MPDU";
        } else if (mcs == null && !timing.ratesKbps().contains(frame.rateKbps)) {
            frame.untimed = "the rate is unknown or not the PHY's; give --rate and --control-rate";
        } else if (captured.missingBytes() > 0 || length > (frame.isOnSubchannel() ? 64 : 4095)) {
            frame.untimed = "the frame's length on the air is unknown";
        } else if (latencyNanos >= timing.sifs()) {
            frame.untimed = "the capture's radios are too slow for SIFS; to hold them to it, give --strict-times";
        } else {
            boolean shortPreamble = Boolean.TRUE.equals(radio.shortPreamble());
            int header = mcs == null ? timing.header(frame.rateKbps, shortPreamble) : McsTiming.header(mcs);
            long body = mcs == null
                    ? timing.airtime((int) length, frame.rateKbps, shortPreamble) - header
                    : timing.body(mcs, psduBytes(frame, mcs, length));
            int slowdown = frame.isOnSubchannel() && !band.fullRate() ? band.subchannels() : 1;
            frame.header = mcs == null ? timing.header(frame.rateKbps, false) : header;
            frame.airtime = (int) Math.min(header + slowdown * body, Integer.MAX_VALUE / 2);
            stamp(frame);
        }
    }

    /** VHT and HE put a delimiter before a frame that goes alone too. */
    private static long psduBytes(ObservedFrame frame, McsInfo mcs, long length) {
        return frame.subframeCount > 0 ? frame.ampduBytes : length + (mcs.isHt() ? 0 : Ampdus.DELIMITER_BYTES);
    }

    private void stamp(ObservedFrame frame) {
        CapturedFrame captured = frame.captured;
        if (stamps == Assumptions.Stamps.COARSE
                || captured.resolutionNanos() > 1000
                || captured.nanos() > CaptureWriter.MAX_NANOS) {
            frame.untimed = "times are coarse; if they are exact, give --times";
            return;
        }
        if (captured.nanos() < latestNanos) {
            frame.untimed = "the frame is out of the order of time";
            return;
        }
        latestNanos = captured.nanos();
        boolean atEnd = stamps == Assumptions.Stamps.END
                || (stamps == Assumptions.Stamps.NS3 && captured.radio().signalDbm() != null);
        frame.start = captured.nanos() - (atEnd ? frame.airtime : 0);
        frame.end = frame.start + frame.airtime;
        // The standard lets a space be off by a tenth of a slot, and ns-3 drops what is below a microsecond.
        frame.error =
                frame.phy().leastSlot() / 10 + (stamps == Assumptions.Stamps.NS3 ? 1000 : captured.resolutionNanos());
    }

    private static boolean endsInZeros(CapturedFrame frame) {
        Integer fcs = frame.fcs();
        byte[] bytes = frame.bytes();
        if (fcs != null) {
            return fcs == 0;
        }
        return frame.radio().equals(RadioInfo.UNKNOWN)
                && frame.missingBytes() == 0
                && bytes.length >= 14
                && Arrays.equals(bytes, bytes.length - FCS_BYTES, bytes.length, new byte[FCS_BYTES], 0, FCS_BYTES);
    }
}
