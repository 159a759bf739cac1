package org.rollcall.tools.listing;

import org.rollcall.host.link.HostLink;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
import org.rollcall.mac.transfer.FileReceiver;

/** Starts the station under a sender or a receiver of files. */
public final class Stations {
    /** Groups: that of the offers, and those of a transfer and the last one. */
    private static final int GROUPS = 4;

    private Stations() {}

    public static Station start(HostLink link, int queue, int neighbors, StationListener listener) {
        StationConfig config = new StationConfig();
        config.queueCapacity = queue;
        config.maxNeighbors = neighbors;
        config.duplicateEntries = 2 * neighbors;
        config.maxGroups = GROUPS;
        config.maxExpected = 0;
        // The link's address is new.
        config.restarted = false;
        config.maxMessageBytes = messageBytes(link);
        ProtocolDescriptor rollcall = new RollcallDescriptor();
        int[] defaults =
                rollcall.parameters().stream().mapToInt(Parameter::defaultValue).toArray();
        return link.start(config, rollcall.create(defaults), listener);
    }

    /** A block is never split, and on the shortest frames an offer must be. */
    public static int messageBytes(HostLink link) {
        return Math.max(Rollcall.wholeBytes(link.largestFrameBytes()), FileReceiver.MIN_MESSAGE_BYTES);
    }
}
