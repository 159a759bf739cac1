package org.rollcall.hal;

/** The MAC, as a {@link PacketRadio} sees it. A command to the radio never calls it. */
public interface PacketListener {
    /** Stands for the signal level of a link that measures none. */
    int NO_RSSI = Integer.MIN_VALUE;

    /**
     * A good frame has arrived, without its FCS. The MAC only reads the bytes, and only during the call. Any number of these
     * may come together, and {@link #onWake} must follow the last.
     */
    void onReceived(byte[] bytes, int length, int rssiCentiDbm);

    /** Frames have arrived, the radio has room again, or the {@link Clock}'s alarm is due. A needless call does no harm. */
    void onWake();
}
