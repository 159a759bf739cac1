package org.rollcall.mac.bss;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.link.Bss;
import org.rollcall.mac.link.Link;
import org.rollcall.mac.neighbor.Neighbor;
import org.rollcall.mac.protocol.Machine;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.queue.MessagePool;
import org.rollcall.mac.queue.Router;
import org.rollcall.mac.queue.Routes;

/** Decides where each message goes that an access point sends or receives: up to its program, on the air, or on the wire. */
public final class AccessPoint implements Bss, Routes, StationListener {
    /** Takes messages into the station's pool, as {@code Station.send} does. */
    public interface Intake {
        Admission accept(int id, long destination, byte[] bytes, int offset, int length, SendOptions options);
    }

    /** After its start, it holds group messages for at least so many beacons, unless it knows whom to expect. */
    static final int LEARNING_BEACONS = 4;

    /** No message waits for an association for more beacon intervals. A station takes as long to miss its access point. */
    static final int PATIENT_BEACONS = Client.MISSED_BEACONS + 1;

    private final Parts parts;
    private final Intake intake;
    private final Router router;
    private final Associations stations;
    private final Registrar registrar;
    private final SendOptions relayOptions = new SendOptions();
    private final long address;

    private int beacons;
    private int relayId;

    /** Whether the stations that were there at its start have had their time to join. */
    private boolean isSettled;

    /** Whether it knows of another access point. */
    private boolean hasWire;

    public AccessPoint(
            Parts parts, MessagePool pool, Router.Queues queues, Link link, Intake intake, Machine[] machines) {
        this.parts = parts;
        this.intake = intake;
        address = parts.mac.address();
        router = new Router(parts.platform, parts.neighbors, pool, queues, link, this);
        stations = new Associations(parts.neighbors, parts.platform.config.maxNeighbors);
        registrar = new Registrar(parts, stations, this);
        new Beaconer(parts, link, machines, this).start();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        return registrar.onFrame(frame, reception.endNanos());
    }

    @Override
    public void run(long nowNanos) {
        router.run(nowNanos);
    }

    @Override
    public void stop() {
        router.stop();
    }

    @Override
    public int associationId(long station) {
        Association known = stations.find(station);
        return known != null && known.isAssociated ? known.id : 0;
    }

    @Override
    public boolean onConfigured(long station, boolean isExpected) {
        Association known = isExpected ? stations.findOrAdd(station, parts.mac.nowNanos()) : stations.find(station);
        if (known == null) {
            parts.neighbors.remove(station);
            return false;
        }
        stations.setExpected(known, isExpected);
        if (!isExpected) {
            registrar.dismiss(known, FrameKind.DEAUTHENTICATION, Management.UNSPECIFIED, known.isElsewhere);
        }
        return true;
    }

    @Override
    public boolean setElsewhere(long station) {
        hasWire = true;
        Association known = stations.findOrAdd(station, parts.mac.nowNanos());
        if (known == null) {
            parts.mac.count(Counter.TABLE_FULL);
            return false;
        }
        known.heardNanos = parts.mac.nowNanos();
        registrar.dismiss(known, FrameKind.DISASSOCIATION, Management.UNSPECIFIED, true);
        return true;
    }

    @Override
    public long nextHop(long destination) {
        if (Address.isGroup(destination)) {
            return isSettled ? destination : Address.NONE;
        }
        Association station = stations.find(destination);
        if (station == null) {
            return Address.NONE;
        }
        return station.isAssociated ? destination : station.isElsewhere ? WIRE : Address.NONE;
    }

    @Override
    public long patienceNanos(Message message) {
        return Address.isGroup(message.destination())
                ? Math.min(message.lifetimeNanos() / 2, PATIENT_BEACONS * parts.periodNanos())
                : PATIENT_BEACONS * parts.periodNanos();
    }

    @Override
    public void toWire(long source, Message message) {
        if (hasWire) {
            parts.listener.onWired(source, message.destination(), message.payload(), 0, message.length());
        }
    }

    @Override
    public @Nullable Neighbor nextAbsent(int slot, @Nullable Neighbor after) {
        return stations.nextAbsent(slot, after);
    }

    /** A message from one of its stations. */
    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        boolean isElsewhere = nextHop(destination) == WIRE;
        if (isElsewhere || (hasWire && Address.isGroup(destination))) {
            parts.listener.onWired(source, destination, bytes, offset, length);
        }
        if (!isElsewhere) {
            relayOptions.category = parts.platform.deliveredCategory;
            distribute(source, destination, bytes, offset, length);
        }
    }

    /** The wire carries no category. */
    @Override
    public void onWire(long source, long destination, byte[] bytes, int offset, int length) {
        relayOptions.category = Category.BEST_EFFORT;
        distribute(source, destination, bytes, offset, length);
    }

    private void distribute(long source, long destination, byte[] bytes, int offset, int length) {
        if (source == destination || source == address) {
            return;
        }
        if (destination != address) {
            relay(source, destination, bytes, offset, length);
        }
        if (destination == address || parts.neighbors.isMemberOf(destination)) {
            parts.listener.onDelivered(source, destination, bytes, offset, length);
        }
    }

    @Override
    public void onOutcome(Outcome outcome) {
        for (int i = 0; i < outcome.memberCount(); i++) {
            Association member = outcome.claim(i) == Claim.CONFIRMED ? stations.find(outcome.member(i)) : null;
            if (member != null) {
                member.heardNanos = parts.mac.nowNanos();
            }
        }
        if (router.onEnded(outcome) == address) {
            parts.listener.onOutcome(outcome);
        } else {
            parts.listener.onRelayOutcome(outcome);
        }
    }

    void onBeaconTime() {
        boolean isQuiet = !registrar.takeWasAsked();
        if (!isSettled
                && (++beacons >= PATIENT_BEACONS || (beacons >= LEARNING_BEACONS && isQuiet && !stations.lacksAny()))) {
            isSettled = true;
            router.onRoutesChanged();
        }
        registrar.dropSilent(parts.mac.nowNanos());
    }

    void onStationsChanged() {
        isSettled |= stations.expectsAny() && !stations.lacksAny();
        router.onRoutesChanged();
    }

    private void relay(long source, long destination, byte[] bytes, int offset, int length) {
        relayId = (relayId + 1) & Integer.MAX_VALUE;
        router.setSource(source);
        boolean isQueued = !router.isFull(relayOptions.category)
                && intake.accept(relayId, destination, bytes, offset, length, relayOptions) == Admission.ACCEPTED;
        router.setSource(address);
        parts.mac.count(isQueued ? Counter.RELAYED : Counter.RELAY_DROPPED);
        parts.listener.onRelay(isQueued ? relayId : BssListener.DROPPED, source, destination, bytes, offset, length);
    }
}
