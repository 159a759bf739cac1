package org.rollcall.host.capture;

import java.nio.ByteBuffer;

/**
 * A {@link Band} as a radiotap vendor namespace: our company ID, subspace 0 and the length of the rest; then the tone,
 * flags, the subchannel and their number, the rate cost (2) and the tone's sender (6). 255 stands for none.
 */
final class BandField {
    static final int BYTES = 18;

    /** The company ID 3A:A3:F8 and the subspace, as they read in little-endian order. */
    static final int NAMESPACE = 0x00F8A33A;

    private static final int DATA_BYTES = 12;
    private static final int TONE_ON = 1;
    private static final int FULL_RATE = 2;

    private BandField() {}

    static void put(ByteBuffer out, Band band) {
        out.putInt(NAMESPACE).putShort((short) DATA_BYTES);
        out.put((byte) band.tone()).put((byte) ((band.toneOn() ? TONE_ON : 0) | (band.fullRate() ? FULL_RATE : 0)));
        out.put((byte) band.subchannel()).put((byte) band.subchannels()).putShort((short) band.rateCostPermille());
        for (int shift = 40; shift >= 0; shift -= 8) {
            out.put((byte) (band.toneSender() >>> shift));
        }
    }

    /** From the namespace's data. Values that no radio has say nothing. */
    static Band read(ByteBuffer data) {
        if (data.limit() < DATA_BYTES) {
            return Band.WHOLE;
        }
        long sender = 0;
        for (int i = 6; i < DATA_BYTES; i++) {
            sender = sender << 8 | (data.get(i) & 0xFF);
        }
        int flags = data.get(1);
        Band band = new Band(
                codeAt(data, 0),
                (flags & TONE_ON) != 0,
                sender,
                codeAt(data, 2),
                data.get(3) & 0xFF,
                (flags & FULL_RATE) != 0,
                data.getChar(4));
        return band.isValid() ? band : Band.WHOLE;
    }

    private static int codeAt(ByteBuffer record, int at) {
        return record.get(at) == -1 ? Band.NONE : record.get(at) & 0xFF;
    }
}
