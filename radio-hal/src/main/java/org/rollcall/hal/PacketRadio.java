package org.rollcall.hal;

/**
 * A radio that does its own channel access: a Wi-Fi card in monitor mode, ESP-NOW, a UDP socket. It sends each frame soon,
 * and hands over the good frames that it hears. No length here includes the FCS.
 *
 * <p>It does not promise when a frame leaves, that it leaves at all, the order of frames, or a single copy of each. It
 * carries only data and management frames, and may rewrite their Duration, Sequence Control, Retry and More Data.
 */
public interface PacketRadio {
    /** The least that {@link #largestFrameBytes} may be. */
    int SMALLEST_LIMIT_BYTES = 100;

    /** The rates that may be hinted, which never change. A link that has none names any PHY. */
    Phy phy();

    /** The longest frame that it sends or receives, with its 802.11 header. It never changes. */
    int largestFrameBytes();

    /** About how long a frame of this length takes the link from others, its wait for the channel included. */
    default int sendingNanos(int frameBytes, Rate rate) {
        return phy().meanAccessNanos() + rate.airtimeNanos(frameBytes + Phy.FCS_BYTES);
    }

    /** Whether {@link #canSend} alone keeps the link's queues short, so that the MAC need not space its frames. It never changes. */
    default boolean setsPace() {
        return false;
    }

    /** Switches the radio on. It may withhold frames whose receiver is a station other than {@code address}. */
    void start(long address, PacketListener listener);

    /** Switches the radio off. No event follows, though frames that it has taken may still leave. */
    void stop();

    /** Whether it can take a frame now. After a no, it wakes the MAC as soon as it can. */
    boolean canSend();

    /**
     * Takes one frame, made of a header and a slice of a body. It has copied both when it returns. Call it only after a yes
     * from {@link #canSend}.
     *
     * @param rate a hint, which the radio may ignore
     */
    void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate);
}
