package org.rollcall.conformance.check;

import java.util.List;
import org.rollcall.host.capture.McsInfo;

/** The times of 802.11n, ac and ax in nanoseconds, worked out from a rate's fields alone. */
final class McsTiming {
    private static final List<Integer> WIDTHS_MHZ = List.of(20, 40, 80, 160);
    private static final int[] TONES = {52, 108, 234, 468};
    private static final int[] HE_TONES = {234, 468, 980, 1960};
    private static final int[] POINT_BITS = {1, 2, 2, 4, 4, 6, 6, 6, 8, 8, 10, 10};
    private static final int[] CODE_TWELFTHS = {6, 6, 9, 6, 9, 8, 9, 10, 9, 10, 9, 10};
    private static final int[] TRAINING_FIELDS = {1, 2, 4, 4};

    private McsTiming() {}

    static int header(McsInfo rate) {
        int heTraining = rate.guardNanos() + (rate.guardNanos() > 1600 ? 12_800 : 6400);
        int fields = TRAINING_FIELDS[rate.streams() - 1];
        int signalling = rate.isHt() ? 12_000 : rate.isTriggered() ? 20_000 : 16_000;
        return 20_000 + signalling + fields * (rate.isHe() ? heTraining : 4000);
    }

    /** What follows the header. */
    static long body(McsInfo rate, long psduBytes) {
        int width = WIDTHS_MHZ.indexOf(rate.widthMhz());
        boolean isHe = rate.isHe();
        int tones = rate.isTriggered() ? 24 : (isHe ? HE_TONES : TONES)[width];
        int codedBits = tones * rate.streams() * POINT_BITS[rate.index()];
        int dataBits = codedBits * CODE_TWELFTHS[rate.index()] / 12;
        int encoders = isHe ? 1 : (int) Math.ceil(dataBits / (rate.isHt() ? 1280.0 : 2160.0));
        // VHT takes more where the bits would not divide among them.
        while (codedBits % encoders != 0 || dataBits % encoders != 0) {
            encoders++;
        }
        long symbols = (long) Math.ceil((16.0 + 8.0 * (double) psduBytes + 6.0 * encoders) / dataBits);
        return isHe
                ? symbols * (12_800 + rate.guardNanos())
                : 4000 * (long) Math.ceil((double) (symbols * (3200 + rate.guardNanos())) / 4000);
    }
}
