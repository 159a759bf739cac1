package org.rollcall.mac.bss;

import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.link.MessageUnicast;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Unicast;

/** Sends a station's management frames one at a time, so that they arrive in order. It also turns strangers away. */
final class Courier implements Unicast.Listener {
    /** The owner of a courier. */
    interface Owner {
        /** The courier is free: {@link #begin} and {@link #send} a frame, if one is due. */
        void onFree();

        /** One of the owner's frames has ended. */
        void onDone(Frame sent, boolean acknowledged);
    }

    /** No longer frame is sure to go unfragmented. */
    static final int MOST_BYTES = StationConfig.MIN_FRAGMENT_THRESHOLD - Phy.FCS_BYTES;

    private final Mac mac;
    private final Owner owner;
    private final MessageUnicast unicast;
    private final Frame frame = new Frame(MOST_BYTES);
    private Frame sent = frame;
    private boolean isBusy;
    private boolean isOwners;

    // The one answer that is owed to a station with no entry anywhere. A later one takes its place.
    private long stranger = Address.NONE;
    private long strangerBssid;
    private int strangerKind;
    private int strangerCode;
    private int strangerAlgorithm;

    Courier(Parts parts, Owner owner) {
        mac = parts.mac;
        this.owner = owner;
        unicast = parts.management.newUnicast(this);
    }

    /** Sends the next frame, unless one is under way. The owner's come first, so that no flood can hold them up. */
    void run() {
        if (!isBusy) {
            owner.onFree();
        }
        if (!isBusy && stranger != Address.NONE) {
            begin(strangerKind, stranger, strangerBssid);
            if (strangerKind == FrameKind.AUTHENTICATION) {
                Management.addAuthentication(frame, strangerAlgorithm, 2, strangerCode);
            } else {
                Management.addField(frame, strangerCode);
            }
            stranger = Address.NONE;
            send(frame);
            isOwners = false;
        }
    }

    Frame begin(int kind, long receiver, long bssid) {
        return begin(frame, kind, receiver, bssid);
    }

    /** The same in a buffer of the owner's. */
    Frame begin(Frame into, int kind, long receiver, long bssid) {
        mac.writeActionHeader(into, receiver).setKind(kind);
        into.setAddress3(bssid);
        return into;
    }

    void send(Frame whole) {
        isBusy = true;
        isOwners = true;
        sent = whole;
        unicast.send(whole, whole.bytes(), 0, mac.controlRate(), 0);
    }

    /** Whether the frame under way has been on the air, and no ACK came. */
    boolean isRepeating() {
        return isBusy && unicast.retries() > 0;
    }

    /** Owes a station a deauthentication or a disassociation. Its retries of one frame get one answer. */
    void turnAway(long station, long bssid, int kind, int reason) {
        if (!(isBusy && sent.is(kind, station))) {
            stranger = station;
            strangerBssid = bssid;
            strangerKind = kind;
            strangerCode = reason;
        }
    }

    void refuseAuthentication(long station, int algorithm, int status) {
        turnAway(station, mac.address(), FrameKind.AUTHENTICATION, status);
        strangerAlgorithm = algorithm;
    }

    /** What was owed to a stranger would undo the joining that it has begun since. */
    void welcome(long station) {
        stranger = stranger == station ? Address.NONE : stranger;
    }

    @Override
    public void onDone(boolean acknowledged) {
        isBusy = false;
        if (isOwners) {
            owner.onDone(sent, acknowledged);
        }
        run();
    }
}
