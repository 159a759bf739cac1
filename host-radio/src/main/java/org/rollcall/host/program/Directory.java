package org.rollcall.host.program;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;

/** The names of stations and groups: a scenario's, or those that have come up on a link. Any thread may use it. */
public final class Directory {
    private final Map<String, Long> addresses = new ConcurrentHashMap<>(Map.of("broadcast", Address.BROADCAST));
    private final Map<Long, String> names = new ConcurrentHashMap<>(Map.of(Address.BROADCAST, "broadcast"));
    private final boolean isOfLink;

    private Directory(boolean isOfLink) {
        this.isOfLink = isOfLink;
    }

    public static Directory ofScenario() {
        return new Directory(false);
    }

    public static Directory ofLink() {
        return new Directory(true);
    }

    /** If a station and a group have one name, it keeps meaning the first. */
    void add(String name, long address) {
        addresses.putIfAbsent(name, address);
        names.put(address, name);
    }

    public long addressOf(String name) {
        Long known = addresses.get(name);
        long address = known != null ? known : Addresses.parse(name);
        if (address == Address.NONE) {
            throw new IllegalArgumentException(
                    isOfLink
                            ? "no station or group '" + name + "' has been heard on the link; start it first,"
                                    + " join the group, or give a MAC address"
                            : "the scenario has no station or group '" + name + "'; give a name or a MAC address");
        }
        return address;
    }

    /** As {@link #addressOf}, but on a link a new name is a station's. */
    public long stationOf(String name) {
        return addressOf(name, Names::station);
    }

    /** As {@link #addressOf}, but on a link a new name is a group's. */
    public long groupOf(String name) {
        return addressOf(name, Names::group);
    }

    public boolean isStation(long address) {
        return !Address.isGroup(address) && names.containsKey(address);
    }

    public String nameOf(long address) {
        return Objects.requireNonNullElseGet(names.get(address), () -> Addresses.format(address));
    }

    public Optional<String> findName(long address) {
        return Optional.ofNullable(names.get(address));
    }

    public int size() {
        return names.size();
    }

    private long addressOf(String name, ToLongFunction<String> derive) {
        if (isOfLink && !addresses.containsKey(name) && Addresses.parse(name) == Address.NONE) {
            add(name, derive.applyAsLong(name));
        }
        return addressOf(name);
    }
}
