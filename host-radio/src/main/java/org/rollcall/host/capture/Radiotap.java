package org.rollcall.host.capture;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The radiotap header, as radiotap.org defines it. */
final class Radiotap {
    static final int MAX_WRITTEN_BYTES = 40 + McsFields.MOST_BYTES + BandField.BYTES + WriterField.BYTES;

    /** The list of typed items, in which 802.11be describes its transmissions. */
    static final int ITEMS = 28;

    private static final int TSFT = 0;
    private static final int FLAGS = 1;
    private static final int RATE = 2;
    private static final int CHANNEL = 3;
    private static final int SIGNAL = 5;
    private static final int TRANSMIT_FLAGS = 15;
    private static final int EXTENDED_CHANNEL = 18;

    private static final int EMPTY_PSDU = 26;

    private static final int HIGH_THROUGHPUT_FIELDS =
            1 << McsFields.HT | 1 << McsFields.A_MPDU | 1 << McsFields.VHT | 1 << McsFields.HE;
    private static final int UNSIGNED_FIELDS = 1 << FLAGS | 1 << RATE | 1 << CHANNEL;
    private static final int VENDOR_FOLLOWS = RadiotapFields.VENDOR_NEXT | RadiotapFields.ANOTHER_WORD;

    private static final int SHORT_PREAMBLE = 0x02;
    private static final int FCS_AT_END = 0x10;
    private static final int PADDED = 0x20;
    private static final int FCS_FAILED = 0x40;

    /** Of the reasons for having no frame, this one is a vendor's own. */
    private static final int VENDORS_REASON = 0xFF;

    private Radiotap() {}

    static @Nullable LinkHeader read(ByteBuffer record) {
        RadiotapFields fields = RadiotapFields.of(record);
        if (fields == null) {
            return null;
        }
        int flags = fields.has(FLAGS) ? record.get(fields.offset(FLAGS)) : 0;
        int frequencyMhz = 0;
        int channelFlags = 0;
        if (fields.has(CHANNEL)) {
            frequencyMhz = record.getChar(fields.offset(CHANNEL));
            channelFlags = record.getChar(fields.offset(CHANNEL) + 2);
        } else if (fields.has(EXTENDED_CHANNEL)) {
            frequencyMhz = record.getChar(fields.offset(EXTENDED_CHANNEL) + 4);
            channelFlags = record.getChar(fields.offset(EXTENDED_CHANNEL));
        }
        Band band = fields.band();
        int rate = fields.has(RATE) ? record.get(fields.offset(RATE)) & 0xFF : 0;
        RadioInfo radio = new RadioInfo(
                500 * rate,
                frequencyMhz,
                channelFlags,
                fields.has(FLAGS) ? (flags & SHORT_PREAMBLE) != 0 : null,
                fields.has(SIGNAL) ? (int) record.get(fields.offset(SIGNAL)) : null,
                (flags & FCS_FAILED) != 0,
                band,
                new DriverInfo(
                        fields.has(TSFT) ? record.getLong(fields.offset(TSFT)) : null,
                        fields.has(EMPTY_PSDU) && !band.isTone() ? record.get(fields.offset(EMPTY_PSDU)) & 0xFF : null,
                        (fields.present() & HIGH_THROUGHPUT_FIELDS) != 0 || (fields.has(ITEMS) && rate == 0),
                        fields.has(TRANSMIT_FLAGS)),
                null);
        McsInfo mcs = McsFields.read(record, fields);

        boolean hasFcs = (flags & FCS_AT_END) != 0;
        return new LinkHeader(
                fields.length(),
                mcs == null ? radio : radio.with(mcs),
                fields.has(FLAGS) ? hasFcs : null,
                (flags & PADDED) != 0,
                fields.writer(),
                band.isTone() || (hasFcs && (fields.present() & ~UNSIGNED_FIELDS) == 0));
    }

    /** Writes a header at the start of an empty buffer. A rate that the field cannot hold is left out. */
    static void put(ByteBuffer out, CapturedFrame frame) {
        RadioInfo radio = frame.radio();
        boolean divided = !radio.band().equals(Band.WHOLE);
        out.putLong(0);
        if (divided) {
            out.putInt(VENDOR_FOLLOWS);
        }
        out.putInt(0);
        int present = putFields(out, frame);
        align(out, 2);
        if (divided) {
            BandField.put(out, radio.band());
        }
        new WriterField(frame.exact()).put(out);
        out.putShort(2, (short) out.position()).putInt(4, present | VENDOR_FOLLOWS);
    }

    /** Returns their presence bits. */
    private static int putFields(ByteBuffer out, CapturedFrame frame) {
        RadioInfo radio = frame.radio();
        DriverInfo driver = radio.driver();
        int present = 0;
        Long tsft = driver.tsftMicros();
        if (tsft != null) {
            present |= 1 << TSFT;
            align(out, 8).putLong(tsft);
        }
        int flags = (frame.fcs() != null ? FCS_AT_END : 0)
                | (Boolean.TRUE.equals(radio.shortPreamble()) ? SHORT_PREAMBLE : 0)
                | (radio.damaged() ? FCS_FAILED : 0);
        if (flags != 0 || radio.shortPreamble() != null) {
            present |= 1 << FLAGS;
            out.put((byte) flags);
        }
        if (radio.rateKbps() > 0 && radio.rateKbps() % 500 == 0 && radio.rateKbps() / 500 <= 0xFF) {
            present |= 1 << RATE;
            out.put((byte) (radio.rateKbps() / 500));
        }
        if (radio.frequencyMhz() != 0 || radio.channelFlags() != 0) {
            present |= 1 << CHANNEL;
            align(out, 2).putShort((short) radio.frequencyMhz()).putShort((short) radio.channelFlags());
        }
        Integer signal = radio.signalDbm();
        if (signal != null) {
            present |= 1 << SIGNAL;
            out.put(signal.byteValue());
        }
        if (driver.outgoing()) {
            present |= 1 << TRANSMIT_FLAGS;
            align(out, 2).putShort((short) 0);
        }
        McsInfo mcs = radio.mcs();
        if (mcs != null) {
            present |= McsFields.put(out, mcs, frame);
        } else if (driver.highThroughput()) {
            // Its first byte says that none of its parts is known.
            present |= 1 << McsFields.HT;
            out.put(new byte[3]);
        }
        Integer emptyPsduType = driver.emptyPsduType();
        if (emptyPsduType != null || radio.band().isTone()) {
            present |= 1 << EMPTY_PSDU;
            out.put((byte) (emptyPsduType == null ? VENDORS_REASON : emptyPsduType));
        }
        return present;
    }

    static ByteBuffer align(ByteBuffer out, int bytes) {
        while (out.position() % bytes != 0) {
            out.put((byte) 0);
        }
        return out;
    }
}
