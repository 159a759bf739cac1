package org.rollcall.host.link;

import org.rollcall.hal.PacketRadio;

/** A packet radio on one of the host's interfaces. It hands over frames from {@link #poll}, and leaves the waking to its owner. */
interface Carrier extends PacketRadio, AutoCloseable {
    /** The longest frame unless the user asks for more, since a larger MTU here says nothing of the other stations'. */
    int USUAL_MTU = 1500;

    /** The most frames that one poll hands over from a socket, so that answers and timers have their turn. */
    int BATCH_FRAMES = 64;

    /** How long closing waits for room for a frame that has been taken. */
    int LINGER_MILLIS = 500;

    /** Waits until frames come, there is room again, {@link #wake} is called, or so many milliseconds have passed. */
    void poll(int timeoutMillis);

    /** Ends the wait in {@link #poll}, from any thread. */
    void wake();

    /** The bytes that a frame of this length takes on the link. */
    int linkBytes(int frameBytes);

    /** The least mean time between such frames, for a device that would drop what comes faster. */
    default int spacingNanos(int frameBytes) {
        return 0;
    }

    /** The next frame is for this station or group, whatever its receiver address. With none, that address counts. */
    default void aimAt(long destination) {}

    /** The frame that is being handed over truly comes from this station. */
    default void confirmSender(long transmitter) {}

    /** Where the frame that is being handed over came from, such as " at 192.0.2.7"; empty if that is not known. */
    default String whence() {
        return "";
    }

    /** Where its frames go, in words for the user. */
    String describe();

    /** Frames that it has taken get a moment to leave. */
    @Override
    void close();
}
