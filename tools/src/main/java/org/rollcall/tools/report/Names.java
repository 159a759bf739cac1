package org.rollcall.tools.report;

import java.util.HashMap;
import java.util.Map;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;

/** What a page calls the stations and groups of a scenario. */
public final class Names {
    /** Stands for the number of a station where there is none. */
    public static final int NOBODY = -1;

    private final Scenario scenario;
    private final Map<Long, String> names = new HashMap<>(Map.of(Address.BROADCAST, "broadcast"));
    private final Map<Long, Integer> stations = new HashMap<>();

    public Names(Scenario scenario) {
        this.scenario = scenario;
        for (StationSpec station : scenario.stations()) {
            names.put(station.address(), station.name());
            stations.put(station.address(), stations.size());
        }
        scenario.groups().forEach(group -> names.put(group.address(), group.name()));
    }

    public int stationCount() {
        return scenario.stations().size();
    }

    public int stationAt(long address) {
        return stations.getOrDefault(address, NOBODY);
    }

    public String ofAddress(long address) {
        return names.getOrDefault(address, Addresses.format(address));
    }

    /** The number after the last station's stands for whoever injects frames. */
    String ofSender(int station) {
        return station < stationCount() ? scenario.stations().get(station).name() : "(injected)";
    }
}
