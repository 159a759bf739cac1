package org.rollcall.port;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.Protocol;
import org.teavm.interop.Export;

/** What the C library calls beyond {@link TimedLibrary}, in a build with 802.11n, ac and ax, and rate control. */
@SuppressWarnings("NullAway.Init") // Start sets the PHY, and C calls nothing else before that.
public final class ModernLibrary {
    private static Phy phy;
    private static Standard[] standards;

    private ModernLibrary() {}

    /** Called by the class that the translator writes for the chosen protocols. */
    public static void start(StationConfig config, Protocol protocol) {
        standards = Standard.values();
        phy = Settings.modernPhy();
        Driver driver = new ModernDriver(phy);
        Library.prepare(config, protocol);
        Library.station = new Station(config, protocol, driver, driver, driver, new Library());
    }

    @Export(name = "rc_java_subframe")
    public static void subframe(byte[] frame, int length, int rate, int rssi, long start, long end) {
        TimedLibrary.listener.onSubframe(frame, length, phy.rateUpToKbps(rate), rssi, start, end);
    }

    @Export(name = "rc_java_aggregate_end")
    public static void aggregateEnd(long endNanos) {
        TimedLibrary.listener.onAggregateEnd(endNanos);
    }

    @Export(name = "rc_java_set_neighbor_phy")
    public static boolean setNeighborPhy(long address, int standard, int widthMhz, int streams) {
        return Library.station.setNeighborPhy(address, standards[standard], widthMhz, streams);
    }
}
