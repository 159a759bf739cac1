package org.rollcall.mac.bss;

import java.util.Arrays;
import java.util.List;
import org.rollcall.mac.Bench;
import org.rollcall.mac.air.Air;
import org.rollcall.mac.air.Node;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.Management;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.multicast.plain.PlainDescriptor;

/** Makes the stations of an {@link Air} a network with access points, whose beacons are 10.24 ms apart. Their draws are 1, 3, 5 and so on sixteenths, so that they do not collide for ever. */
final class Cells {
    private Cells() {}

    /** Station a is the access point. Nobody is told anything, and all stop at this time. */
    static Air of(ProtocolDescriptor protocol, int members, double untilMicros) {
        Air air = new Air(protocol, members);
        air.nodes().forEach(node -> fit(node, StationConfig.CLIENT, untilMicros));
        air.node('a').config.role = StationConfig.ACCESS_POINT;
        return air;
    }

    static Air plain(int members, double untilMicros) {
        return of(new PlainDescriptor(), members, untilMicros);
    }

    static Node fit(Node node, int role, double untilMicros) {
        node.config.role = role;
        node.config.beaconPeriodUnits = 10;
        node.isTold = false;
        node.usualSixteenths = 1 + 2 * (int) (node.address() - Bench.A);
        return node.stop(untilMicros);
    }

    /** The lines that hold a match of a regular expression, without their times. */
    static List<String> story(Air air, String wanted) {
        return air.run(wanted)
                .lines()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .toList();
    }

    /** A management frame whose body is these fields of two bytes. */
    static Frame management(int kind, long to, long from, long bssid, int... fields) {
        Frame frame = Frames.header(new Frame(100), kind, to, from, bssid, 77);
        Arrays.stream(fields).forEach(field -> Management.addField(frame, field));
        return frame;
    }
}
