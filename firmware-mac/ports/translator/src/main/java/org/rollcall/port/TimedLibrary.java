package org.rollcall.port;

import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Refusal;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.Protocol;
import org.teavm.interop.Export;

/** What the C library calls on a timed radio. */
@SuppressWarnings("NullAway.Init") // Start sets the listener, and C calls nothing else before that.
public final class TimedLibrary {
    static RadioListener listener;

    private TimedLibrary() {}

    /** Called by the class that the translator writes for the chosen protocols. */
    public static void start(StationConfig config, Protocol protocol) {
        Driver driver = new Driver(Settings.phy());
        Library.prepare(config, protocol);
        Library.station = Station.legacy(config, protocol, driver, driver, driver, new Library());
    }

    @Export(name = "rc_java_busy")
    public static void busy(long atNanos) {
        listener.onBusy(atNanos);
    }

    @Export(name = "rc_java_idle")
    public static void idle(long atNanos) {
        listener.onIdle(atNanos);
    }

    @Export(name = "rc_java_receive_start")
    public static void receiveStart(long atNanos) {
        listener.onReceiveStart(atNanos);
    }

    @Export(name = "rc_java_received")
    public static void received(byte[] frame, int length, int rate, int rssi, long start, long end) {
        listener.onReceived(frame, length, rate, rssi, start, end);
    }

    @Export(name = "rc_java_subchannel_frame")
    public static void subchannelFrame(
            int subchannel, byte[] frame, int length, int rate, int rssi, long start, long end) {
        listener.onSubchannelFrame(subchannel, frame, length, rate, rssi, start, end);
    }

    @Export(name = "rc_java_damaged")
    public static void damaged(int rssi, long start, long end) {
        listener.onDamaged(rssi, start, end);
    }

    @Export(name = "rc_java_tone")
    public static void tone(int tone, boolean present, long atNanos) {
        listener.onTone(tone, present, atNanos);
    }

    @Export(name = "rc_java_rssi")
    public static void rssi(int centiDbm, long atNanos) {
        listener.onRssi(centiDbm, atNanos);
    }

    @Export(name = "rc_java_transmitted")
    public static void transmitted(long endNanos) {
        listener.onTransmitted(endNanos);
    }

    @Export(name = "rc_java_refused")
    public static void refused(boolean late) {
        listener.onRefused(late ? Refusal.LATE : Refusal.BUSY);
    }

    @Export(name = "rc_java_wake")
    public static void wake() {
        listener.onWake();
    }
}
