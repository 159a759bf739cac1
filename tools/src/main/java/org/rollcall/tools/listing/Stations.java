package org.rollcall.tools.listing;

import java.util.List;
import org.rollcall.host.Catalog;
import org.rollcall.host.link.HostLink;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;

/** Starts the station under a sender or a receiver of files. */
public final class Stations {
    private static final String PROTOCOL = "rollcall";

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
        Catalog catalog = Catalog.registered();
        ProtocolDescriptor descriptor = catalog.find(PROTOCOL).orElseThrow();
        List<Integer> defaults =
                descriptor.parameters().stream().map(Parameter::defaultValue).toList();
        return link.start(config, catalog.createForPacketRadio(PROTOCOL, defaults), listener);
    }
}
