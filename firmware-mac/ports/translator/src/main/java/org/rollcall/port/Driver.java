package org.rollcall.port;

import org.rollcall.hal.Capability;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;

/** The HAL, on the functions that a porter supplies. */
@Unmanaged
class Driver implements Radio, Clock, Entropy {
    private final Phy phy;
    private final int leadNanos;

    Driver(Phy phy) {
        this.phy = phy;
        leadNanos = setting(Settings.LEAD) == 0 ? phy.turnaroundNanos() : setting(Settings.LEAD);
    }

    @Override
    public Phy phy() {
        return phy;
    }

    @Override
    public int leadNanos() {
        return leadNanos;
    }

    @Override
    public boolean has(Capability capability) {
        return (setting(Settings.PARTS) >> capability.ordinal() & 1) != 0;
    }

    @Override
    public int receiveThresholdCentiDbm() {
        return setting(Settings.RECEIVE_THRESHOLD);
    }

    @Override
    public int senseThresholdCentiDbm() {
        return setting(Settings.SENSE_THRESHOLD);
    }

    @Override
    public int toneDetectionNanos(int tone) {
        return setting(Settings.TONE_DETECTION + tone);
    }

    @Override
    public long nowNanos() {
        return Library.nowNanos;
    }

    @Override
    public void setAlarm(long atNanos) {
        alarmSet(atNanos);
    }

    @Override
    public int randomBits() {
        return entropy();
    }

    @Override
    public void start(long address, RadioListener listener) {
        Library.allocated();
        TimedLibrary.listener = listener;
        radioStart(address);
    }

    @Override
    public void stop() {
        radioStop();
    }

    @Override
    public void transmit(
            byte[] header,
            int headerLength,
            byte[] body,
            int bodyOffset,
            int bodyLength,
            int rateKbps,
            long startNanos) {
        radioTransmit(
                Address.ofData(header),
                headerLength,
                Address.ofData(body).add(bodyOffset),
                bodyLength,
                rateKbps,
                startNanos);
    }

    @Override
    public void transmitOn(int subchannel, byte[] frame, int length, int rateKbps, long startNanos) {
        radioTransmitOn(subchannel, Address.ofData(frame), length, rateKbps, startNanos);
    }

    @Override
    public void cancel() {
        radioCancel();
    }

    @Override
    public void wakeOn(int events) {
        radioWakeOn(events);
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        radioWait(notBeforeNanos, idleNanos);
    }

    @Override
    public void stopWaiting() {
        radioStopWaiting();
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {
        radioSetCca(mode, energyCentiDbm, carrierCentiDbm);
    }

    @Override
    public void measureRssi(long atNanos) {
        radioMeasureRssi(atNanos);
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        radioSetTone(tone, fromNanos, untilNanos);
    }

    static int setting(int which) {
        return (int) wideSetting(which);
    }

    @Import(name = "rc_glue_setting")
    static native long wideSetting(int which);

    @Import(name = "rc_port_set_alarm")
    private static native void alarmSet(long atNanos);

    @Import(name = "rc_port_random")
    private static native int entropy();

    @Import(name = "rc_port_start")
    private static native void radioStart(long address);

    @Import(name = "rc_port_stop")
    private static native void radioStop();

    @Import(name = "rc_port_transmit")
    private static native void radioTransmit(
            Address header, int headerLength, Address body, int bodyLength, int rateKbps, long startNanos);

    @Import(name = "rc_port_transmit_on")
    private static native void radioTransmitOn(
            int subchannel, Address frame, int length, int rateKbps, long startNanos);

    @Import(name = "rc_port_cancel")
    private static native void radioCancel();

    @Import(name = "rc_port_wake_on")
    private static native void radioWakeOn(int events);

    @Import(name = "rc_port_wait")
    private static native void radioWait(long notBeforeNanos, int idleNanos);

    @Import(name = "rc_port_stop_waiting")
    private static native void radioStopWaiting();

    @Import(name = "rc_port_set_cca")
    private static native void radioSetCca(int mode, int energy, int carrier);

    @Import(name = "rc_port_measure_rssi")
    private static native void radioMeasureRssi(long atNanos);

    @Import(name = "rc_port_set_tone")
    private static native void radioSetTone(int tone, long fromNanos, long untilNanos);
}
