package org.rollcall.host.program;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;

/** The names of the scenario's stations and groups. Any thread may read it. */
public final class Directory {
    private final Map<String, Long> addresses = new ConcurrentHashMap<>(Map.of("broadcast", Address.BROADCAST));
    private final Map<Long, String> names = new ConcurrentHashMap<>(Map.of(Address.BROADCAST, "broadcast"));

    void add(String name, long address) {
        addresses.put(name, address);
        names.put(address, name);
    }

    public long addressOf(String name) {
        Long known = addresses.get(name);
        long address = known != null ? known : Addresses.parse(name);
        if (address == Address.NONE) {
            throw new IllegalArgumentException(
                    "the scenario has no station or group '" + name + "'; give a name or a MAC address");
        }
        return address;
    }

    public boolean isStation(long address) {
        return !Address.isGroup(address) && names.containsKey(address);
    }

    public String nameOf(long address) {
        return Objects.requireNonNullElseGet(names.get(address), () -> Addresses.format(address));
    }
}
