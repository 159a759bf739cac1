package org.rollcall.mac.bss;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.neighbor.GroupReports;

/** An access point's side of authentication and association. It keeps the frames of all but its own stations from the MAC. */
final class Registrar implements Courier.Owner {
    private final Parts parts;
    private final Associations stations;
    private final Courier courier;
    private final AccessPoint owner;
    private final long address;

    /** The station whose association is being granted by the frame under way. */
    private @Nullable Association granted;

    private boolean wasAsked;

    Registrar(Parts parts, Associations stations, AccessPoint owner) {
        this.parts = parts;
        this.stations = stations;
        this.owner = owner;
        address = parts.mac.address();
        courier = new Courier(parts, this);
    }

    /** See {@link org.rollcall.mac.link.Bss#onFrame}. */
    boolean onFrame(Frame frame, long endNanos) {
        long from = FrameClasses.transmitterOf(frame);
        long to = frame.receiver();
        if (from == Address.NONE || (to != address && !Address.isGroup(to))) {
            return false;
        }
        if (Address.isGroup(from) || from == address) {
            return true;
        }
        if (Management.isAboutJoining(frame)) {
            if (to == address) {
                onJoiningFrame(frame, endNanos);
            }
            return true;
        }
        Association station = stations.find(from);
        boolean isClass3 = to == address && FrameClasses.isClass3(frame);
        if (station != null && station == granted && isClass3 && courier.isRepeating()) {
            // It has the response, though the ACK has not come.
            associate(station);
        }
        if (station != null && station.isAssociated) {
            station.heardNanos = endNanos;
            return onMembersFrame(station, frame, isClass3, endNanos);
        }
        if (isClass3) {
            onStranger(from, station);
        }
        return to != address || !FrameClasses.isForAnyone(frame);
    }

    /** Whether any station has asked to join since the last call. */
    boolean takeWasAsked() {
        boolean was = wasAsked;
        wasAsked = false;
        return was;
    }

    void dropSilent(long nowNanos) {
        for (int place = 0; place < stations.size(); place++) {
            Association station = stations.get(place);
            if (station.isAssociated && nowNanos - station.heardNanos >= parts.platform.config.neighborTimeoutNanos) {
                dismiss(station, FrameKind.DEAUTHENTICATION, Management.INACTIVITY, false);
            }
        }
    }

    /** Ends a station's association, and tells it so, in case it is still there. */
    void dismiss(Association station, int kind, int reason, boolean isElsewhere) {
        if (station.id != 0) {
            station.owe(kind, reason);
        }
        station.isAuthenticated &= kind == FrameKind.DISASSOCIATION;
        end(station, isElsewhere);
        courier.run();
    }

    @Override
    public void onFree() {
        Association station = stations.nextOwed();
        if (station == null) {
            return;
        }
        int kind = station.owedKind;
        station.owedKind = Association.NOTHING;
        Frame frame = courier.begin(kind, station.address, address);
        if (kind == FrameKind.AUTHENTICATION) {
            Management.addAuthentication(frame, Management.OPEN_SYSTEM, 2, station.owedCode);
        } else if (kind == FrameKind.DEAUTHENTICATION || kind == FrameKind.DISASSOCIATION) {
            Management.addField(frame, station.owedCode);
        } else {
            boolean isGranted = station.owedCode == Management.SUCCESS;
            Management.addResponse(frame, parts.platform.phy, station.owedCode, isGranted ? station.id : 0);
            parts.platform.rates.describe(frame);
            granted = isGranted ? station : null;
        }
        courier.send(frame);
    }

    /**
     * As in the standard, it is the ACK of the response that associates a station. Without one the station may have the response
     * all the same, so it is told that it is not associated, unless it has asked again.
     */
    @Override
    public void onDone(Frame sent, boolean acknowledged) {
        Association station = granted;
        granted = null;
        if (station == null) {
            return;
        }
        if (acknowledged) {
            associate(station);
        } else if (!station.isAssociated && station.owedKind == Association.NOTHING) {
            dismiss(station, FrameKind.DISASSOCIATION, Management.UNSPECIFIED, station.isElsewhere);
        }
    }

    private boolean onMembersFrame(Association station, Frame frame, boolean isClass3, long endNanos) {
        if (isClass3 && VendorAction.is(frame, CodePoints.ACTION_GROUPS)) {
            parts.acknowledge(frame, endNanos);
            readGroups(station, frame, frame.bodyOffset() + VendorAction.PREFIX_BYTES);
            return true;
        }
        return frame.type() == FrameKind.TYPE_DATA && !isClass3;
    }

    /** The standard would acknowledge the frame, and so confirm a message that nobody gets. */
    private void onStranger(long from, @Nullable Association station) {
        parts.mac.count(Counter.STRANGER_FRAME);
        if (station == null || station.owedKind == Association.NOTHING) {
            int kind =
                    station != null && station.isAuthenticated ? FrameKind.DISASSOCIATION : FrameKind.DEAUTHENTICATION;
            courier.turnAway(from, address, kind, Management.CLASS_3_FROM_STRANGER);
            courier.run();
        }
    }

    private void onJoiningFrame(Frame frame, long endNanos) {
        parts.acknowledge(frame, endNanos);
        if (frame.address3() != address || !Management.isWhole(frame)) {
            return;
        }
        int kind = frame.kind();
        Association station = stations.find(frame.transmitter());
        if (kind == FrameKind.AUTHENTICATION) {
            onAuthentication(frame, endNanos);
        } else if (kind == FrameKind.ASSOCIATION_REQUEST || kind == FrameKind.REASSOCIATION_REQUEST) {
            onRequest(station, frame, endNanos);
        } else if (station != null && (kind == FrameKind.DEAUTHENTICATION || kind == FrameKind.DISASSOCIATION)) {
            station.isAuthenticated &= kind == FrameKind.DISASSOCIATION;
            station.owedKind = Association.NOTHING;
            end(station, station.isElsewhere);
        }
        courier.run();
    }

    /** As in the standard, a station that authenticates again keeps its association. */
    private void onAuthentication(Frame frame, long endNanos) {
        long from = frame.transmitter();
        int algorithm = Management.field(frame, Management.ALGORITHM);
        if (algorithm != Management.OPEN_SYSTEM) {
            courier.refuseAuthentication(from, algorithm, Management.UNSUPPORTED_ALGORITHM);
            return;
        }
        if (Management.field(frame, Management.TRANSACTION) != 1) {
            return;
        }
        Association station = stations.findOrAdd(from, endNanos);
        if (station == null) {
            parts.mac.count(Counter.TABLE_FULL);
            courier.refuseAuthentication(from, algorithm, Management.NO_MORE_STATIONS);
            return;
        }
        station.isAuthenticated = true;
        onAsked(station, FrameKind.AUTHENTICATION, Management.SUCCESS, endNanos);
        if (!station.isAssociated) {
            end(station, station.isElsewhere);
        }
    }

    private void onRequest(@Nullable Association station, Frame request, long endNanos) {
        if (station == null || !station.isAuthenticated) {
            courier.turnAway(
                    request.transmitter(), address, FrameKind.DEAUTHENTICATION, Management.CLASS_2_FROM_STRANGER);
            return;
        }
        int elements = Management.elementsOffset(request);
        int status = !Beacon.hasOurSsid(request, elements)
                ? Management.REFUSED
                : stations.admit(station) ? Management.SUCCESS : Management.NO_MORE_STATIONS;
        onAsked(station, request.kind() + 1, status, endNanos);
        if (status != Management.SUCCESS) {
            end(station, station.isElsewhere);
            return;
        }
        parts.platform.rates.learn(station.address, request, elements);
        if (!station.isExpected) {
            GroupReports.clear(parts.neighbors, requireNonNull(station.neighbor));
        }
        readGroups(station, request, elements);
    }

    private void onAsked(Association station, int answer, int status, long endNanos) {
        wasAsked = true;
        station.heardNanos = endNanos;
        station.owe(answer, status);
        courier.welcome(station.address);
    }

    private void readGroups(Association station, Frame frame, int firstElement) {
        if (!station.isExpected
                && !GroupReports.read(parts.neighbors, requireNonNull(station.neighbor), frame, firstElement)) {
            parts.mac.count(Counter.TABLE_FULL);
        }
    }

    private void associate(Association station) {
        granted = null;
        courier.welcome(station.address);
        stations.set(station, true, false);
        parts.mac.count(Counter.ASSOCIATION);
        owner.onStationsChanged();
        parts.listener.onLink(station.address, true);
    }

    private void end(Association station, boolean isElsewhere) {
        boolean wasAssociated = station.isAssociated;
        granted = granted == station ? null : granted;
        stations.set(station, false, isElsewhere);
        owner.onStationsChanged();
        if (wasAssociated) {
            parts.mac.count(Counter.ASSOCIATION_LOST);
            parts.listener.onLink(station.address, false);
        }
    }
}
