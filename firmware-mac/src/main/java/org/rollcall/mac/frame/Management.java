package org.rollcall.mac.frame;

import org.rollcall.hal.Phy;

/** The bodies of the frames by which a station joins and leaves an access point. Each begins with fields of two bytes. */
public final class Management {
    public static final int OPEN_SYSTEM = 0;

    // Status codes.
    public static final int SUCCESS = 0;
    public static final int REFUSED = 1;
    public static final int UNSUPPORTED_ALGORITHM = 13;
    public static final int OUT_OF_SEQUENCE = 14;
    public static final int NO_MORE_STATIONS = 17;

    // Reason codes.
    public static final int UNSPECIFIED = 1;
    public static final int INACTIVITY = 4;
    public static final int CLASS_2_FROM_STRANGER = 6;
    public static final int CLASS_3_FROM_STRANGER = 7;

    public static final int MAX_ASSOCIATION_ID = 2007;

    // The places of the fields in an authentication frame, and in a response to a request for an association.
    public static final int ALGORITHM = 0;
    public static final int TRANSACTION = 1;
    public static final int AUTHENTICATION_STATUS = 2;
    public static final int ASSOCIATION_STATUS = 1;
    private static final int ASSOCIATION_ID = 2;

    /** The two top bits of the field that holds an association ID are set. */
    private static final int ID_MARK = 0xC000;

    /** In beacon intervals. No station of ours sleeps. */
    private static final int LISTEN_INTERVAL = 1;

    private static final int NOT_OURS = -1;

    private Management() {}

    /** Whether it is an authentication, a request or response for an association, or the end of either. */
    public static boolean isAboutJoining(Frame frame) {
        return fixedBytes(frame.kind()) != NOT_OURS;
    }

    /** Whether such a frame has all its fixed fields in the clear, so that the readers are safe. */
    public static boolean isWhole(Frame frame) {
        return frame.bodyLength() >= fixedBytes(frame.kind())
                && !frame.hasFlag(Frame.PROTECTED | Frame.MORE_FRAGMENTS)
                && frame.fragmentNumber() == 0;
    }

    public static int field(Frame frame, int place) {
        return frame.readShort(frame.bodyOffset() + 2 * place);
    }

    public static int associationId(Frame response) {
        return field(response, ASSOCIATION_ID) & ~ID_MARK;
    }

    public static int elementsOffset(Frame frame) {
        return frame.bodyOffset() + fixedBytes(frame.kind());
    }

    /** Appends the body of an authentication frame to its header. */
    public static void addAuthentication(Frame header, int algorithm, int transaction, int status) {
        addField(header, algorithm);
        addField(header, transaction);
        addField(header, status);
    }

    /** The same for a request. One for a reassociation names the access point that the station had before. */
    public static void addRequest(Frame header, Phy phy, long previous) {
        addField(header, Beacon.CAPABILITY_ESS);
        addField(header, LISTEN_INTERVAL);
        if (header.kind() == FrameKind.REASSOCIATION_REQUEST) {
            header.addAddress(previous);
        }
        Beacon.addSsid(header);
        Beacon.addRates(header, phy);
    }

    /** The same for a response. The ID is 0 in a refusal. */
    public static void addResponse(Frame header, Phy phy, int status, int associationId) {
        addField(header, Beacon.accessPointCapabilities(phy));
        addField(header, status);
        addField(header, associationId == 0 ? 0 : associationId | ID_MARK);
        Beacon.addRates(header, phy);
        Beacon.addEdcaParameters(header, phy);
    }

    /** A reason code is the whole body of a deauthentication or a disassociation. */
    public static void addField(Frame frame, int value) {
        frame.writeShort(frame.length(), value);
        frame.setLength(frame.length() + 2);
    }

    private static int fixedBytes(int kind) {
        return switch (kind) {
            case FrameKind.DISASSOCIATION, FrameKind.DEAUTHENTICATION -> 2;
            case FrameKind.ASSOCIATION_REQUEST -> 4;
            case FrameKind.AUTHENTICATION, FrameKind.ASSOCIATION_RESPONSE, FrameKind.REASSOCIATION_RESPONSE -> 6;
            case FrameKind.REASSOCIATION_REQUEST -> 4 + Address.BYTES;
            default -> NOT_OURS;
        };
    }
}
