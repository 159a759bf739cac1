package org.rollcall.tools.testbed;

import java.nio.ByteBuffer;
import java.util.List;
import org.rollcall.mac.host.Admission;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Options;
import org.rollcall.sim.wire.HostedFleet;

/** Programs for a rehearsal, so that the first burst of a real one meets compiled code. Two keep sending to each other. */
final class StandIns {
    private static final Options IPV4 = Options.DEFAULT.etherType(0x0800);
    private static final int PACKET_BYTES = 100;
    private static final int UNFINISHED = 16;

    private StandIns() {}

    /** Adds all these stations to a fleet that is for the rehearsal alone. */
    static void host(HostedFleet fleet, List<String> names) {
        for (int index = 0; index < names.size(); index++) {
            if (index < 2 && names.size() > 1) {
                String other = names.get(1 - index);
                LiveStation.hostIn(fleet, names.get(index), reception -> {}, state -> {}, station -> {
                    for (int number = 0; number < UNFINISHED; number++) {
                        send(station, other, number);
                    }
                });
            } else {
                fleet.add(names.get(index));
            }
        }
    }

    private static void send(LiveStation station, String to, int number) {
        byte[] packet = ByteBuffer.allocate(PACKET_BYTES)
                .putInt(PACKET_BYTES - Integer.BYTES, number)
                .array();
        var unused = station.send(to, packet, IPV4).thenAccept(result -> {
            if (result.admission() == Admission.ACCEPTED) {
                send(station, to, number + UNFINISHED);
            }
        });
    }
}
