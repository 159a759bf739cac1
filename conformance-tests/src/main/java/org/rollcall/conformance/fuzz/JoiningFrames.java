package org.rollcall.conformance.fuzz;

import java.util.Arrays;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Beacon;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.StationSpec;

/** Well-formed frames by which the stations of an episode, or a stranger, would join an access point or leave it. */
final class JoiningFrames {
    private static final int[] KINDS = {
        FrameKind.BEACON,
        FrameKind.AUTHENTICATION,
        FrameKind.ASSOCIATION_REQUEST,
        FrameKind.REASSOCIATION_REQUEST,
        FrameKind.ASSOCIATION_RESPONSE,
        FrameKind.REASSOCIATION_RESPONSE,
        FrameKind.DEAUTHENTICATION,
        FrameKind.DISASSOCIATION,
        FrameKind.ACTION,
        FrameKind.NULL
    };

    private static final int[] EDGES = {
        0, 1, 2, Management.MAX_ASSOCIATION_ID, Management.MAX_ASSOCIATION_ID + 1, 0xFFFF
    };
    private static final int VENDOR_ELEMENT = 221;
    private static final Phy PHY = Phy.of(Standard.DOT11A);

    private JoiningFrames() {}

    static byte[] draw(RandomStream random) {
        int kind = KINDS[random.nextInt(KINDS.length)];
        long from = StationSpec.defaultAddress(random.nextInt(5));
        long to = kind == FrameKind.BEACON || random.nextInt(8) == 0
                ? Address.BROADCAST
                : StationSpec.defaultAddress(random.nextInt(3));
        long bssid = kind == FrameKind.BEACON || random.nextInt(2) == 0 ? from : to;
        Frame frame = Frames.header(new Frame(Phy.MAX_FRAME_BYTES), kind, to, from, bssid, random.nextInt(4));
        int status = random.nextInt(4) == 0 ? edge(random) : Management.SUCCESS;
        switch (kind) {
            case FrameKind.BEACON -> Beacon.openForAccessPoint(frame, PHY, random.nextLong(), edge(random));
            case FrameKind.AUTHENTICATION ->
                Management.addAuthentication(frame, random.nextInt(8) / 7, 1 + random.nextInt(2), status);
            case FrameKind.ASSOCIATION_REQUEST, FrameKind.REASSOCIATION_REQUEST -> {
                Management.addRequest(frame, PHY, to);
                addGroups(frame, random);
            }
            case FrameKind.ASSOCIATION_RESPONSE, FrameKind.REASSOCIATION_RESPONSE ->
                Management.addResponse(frame, PHY, status, edge(random));
            case FrameKind.ACTION -> {
                VendorAction.writePrefix(frame.bytes(), frame.length(), CodePoints.ACTION_GROUPS);
                frame.setLength(frame.length() + VendorAction.PREFIX_BYTES);
                addGroups(frame, random);
            }
            case FrameKind.NULL -> frame.setFlag(random.nextInt(2) == 0 ? Frame.TO_DS : Frame.FROM_DS, true);
            default -> Management.addField(frame, edge(random));
        }
        return Arrays.copyOf(frame.bytes(), frame.length());
    }

    /** The element begins as the body of an action frame does, but for the category. */
    private static void addGroups(Frame frame, RandomStream random) {
        Frame content = new Frame(255);
        VendorAction.writePrefix(content.bytes(), CodePoints.ELEMENT_GROUPS);
        content.writeByte(VendorAction.PREFIX_BYTES, random.nextInt(2));
        content.setLength(VendorAction.PREFIX_BYTES + 1);
        for (int groups = random.nextInt(4); groups > 0; groups--) {
            content.addAddress(random.nextInt(8) == 0 ? Address.ALL_GROUPS : Group.defaultAddress(random.nextInt(3)));
        }
        byte[] bytes = Arrays.copyOfRange(content.bytes(), 1, content.length());
        Beacon.addElement(frame, VENDOR_ELEMENT, bytes, bytes.length);
    }

    private static int edge(RandomStream random) {
        return EDGES[random.nextInt(EDGES.length)];
    }
}
