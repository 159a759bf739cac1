package org.rollcall.mac.bss;

import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.neighbor.Neighbors;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.support.Platform;

/** What an access point and a station of one both need of the MAC. */
public final class Parts {
    final Platform platform;
    final Mac mac;
    final Neighbors neighbors;
    final BssListener listener;
    final MessageUnicast.Source management;

    public Parts(
            Platform platform, Mac mac, Neighbors neighbors, BssListener listener, MessageUnicast.Source management) {
        this.management = management;
        this.platform = platform;
        this.mac = mac;
        this.neighbors = neighbors;
        this.listener = listener;
    }

    long periodNanos() {
        return (long) platform.config.beaconPeriodUnits * Beacon.UNIT_NANOS;
    }

    void acknowledge(Frame frame, long endNanos) {
        mac.answer(FrameKind.ACK, frame.transmitter(), frame, endNanos);
        mac.count(Counter.RECEIVED_FRAGMENT);
    }
}
