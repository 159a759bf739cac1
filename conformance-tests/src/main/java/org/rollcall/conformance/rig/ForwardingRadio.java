package org.rollcall.conformance.rig;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Refusal;
import org.rollcall.host.Catalog;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;

/** Stands between a MAC and its radio, and passes everything on. A subclass overrides what it changes. */
public class ForwardingRadio implements Radio, RadioListener {
    private final Radio radio;

    private @Nullable RadioListener mac;

    public ForwardingRadio(Radio radio) {
        this.radio = radio;
    }

    /** Stations in this process, each behind the tap that is made for its name and radio. */
    public static Fleet fleet(Catalog catalog, BiFunction<String, SimRadio, Radio> observers) {
        return (name, radio, listener) -> Fleet.inProcess(catalog, observers.apply(name, radio), radio, listener);
    }

    protected final RadioListener mac() {
        return requireNonNull(mac);
    }

    @Override
    public Phy phy() {
        return radio.phy();
    }

    @Override
    public int leadNanos() {
        return radio.leadNanos();
    }

    @Override
    public boolean has(Capability capability) {
        return radio.has(capability);
    }

    @Override
    public int receiveThresholdCentiDbm() {
        return radio.receiveThresholdCentiDbm();
    }

    @Override
    public int senseThresholdCentiDbm() {
        return radio.senseThresholdCentiDbm();
    }

    @Override
    public int toneDetectionNanos(int tone) {
        return radio.toneDetectionNanos(tone);
    }

    @Override
    public void setCca(int mode, int energyCentiDbm, int carrierCentiDbm) {
        radio.setCca(mode, energyCentiDbm, carrierCentiDbm);
    }

    @Override
    public void measureRssi(long atNanos) {
        radio.measureRssi(atNanos);
    }

    @Override
    public void setTone(int tone, long fromNanos, long untilNanos) {
        radio.setTone(tone, fromNanos, untilNanos);
    }

    @Override
    public void transmitOn(int subchannel, byte[] frame, int length, Rate rate, long startNanos) {
        radio.transmitOn(subchannel, frame, length, rate, startNanos);
    }

    @Override
    public final void transmitOn(int subchannel, byte[] frame, int length, int rateKbps, long startNanos) {
        transmitOn(subchannel, frame, length, phy().rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void start(long address, RadioListener listener) {
        mac = listener;
        radio.start(address, this);
    }

    @Override
    public void stop() {
        radio.stop();
    }

    @Override
    public void transmit(
            byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate, long startNanos) {
        radio.transmit(header, headerLength, body, bodyOffset, bodyLength, rate, startNanos);
    }

    @Override
    public final void transmit(
            byte[] header,
            int headerLength,
            byte[] body,
            int bodyOffset,
            int bodyLength,
            int rateKbps,
            long startNanos) {
        transmit(header, headerLength, body, bodyOffset, bodyLength, phy().rateOfKbps(rateKbps), startNanos);
    }

    @Override
    public void addSubframe(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength) {
        radio.addSubframe(header, headerLength, body, bodyOffset, bodyLength);
    }

    @Override
    public void transmitAggregate(Rate rate, long startNanos) {
        radio.transmitAggregate(rate, startNanos);
    }

    @Override
    public void cancel() {
        radio.cancel();
    }

    @Override
    public void wakeOn(int events) {
        radio.wakeOn(events);
    }

    @Override
    public void waitForChannel(long notBeforeNanos, int idleNanos) {
        radio.waitForChannel(notBeforeNanos, idleNanos);
    }

    @Override
    public void stopWaiting() {
        radio.stopWaiting();
    }

    @Override
    public void onBusy(long atNanos) {
        mac().onBusy(atNanos);
    }

    @Override
    public void onIdle(long atNanos) {
        mac().onIdle(atNanos);
    }

    @Override
    public void onReceiveStart(long atNanos) {
        mac().onReceiveStart(atNanos);
    }

    @Override
    public void onReceived(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        mac().onReceived(frame, length, rate, rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public final void onReceived(
            byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        onReceived(frame, length, phy().rateOfKbps(rateKbps), rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onSubframe(byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        mac().onSubframe(frame, length, rate, rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onAggregateEnd(long endNanos) {
        mac().onAggregateEnd(endNanos);
    }

    @Override
    public void onDamaged(int rssiCentiDbm, long startNanos, long endNanos) {
        mac().onDamaged(rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onSubchannelFrame(
            int subchannel, byte[] frame, int length, Rate rate, int rssiCentiDbm, long startNanos, long endNanos) {
        mac().onSubchannelFrame(subchannel, frame, length, rate, rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public final void onSubchannelFrame(
            int subchannel, byte[] frame, int length, int rateKbps, int rssiCentiDbm, long startNanos, long endNanos) {
        onSubchannelFrame(subchannel, frame, length, phy().rateOfKbps(rateKbps), rssiCentiDbm, startNanos, endNanos);
    }

    @Override
    public void onTone(int tone, boolean present, long atNanos) {
        mac().onTone(tone, present, atNanos);
    }

    @Override
    public void onRssi(int centiDbm, long atNanos) {
        mac().onRssi(centiDbm, atNanos);
    }

    @Override
    public void onTransmitted(long endNanos) {
        mac().onTransmitted(endNanos);
    }

    @Override
    public void onRefused(Refusal refusal) {
        mac().onRefused(refusal);
    }

    @Override
    public void onWake() {
        mac().onWake();
    }
}
