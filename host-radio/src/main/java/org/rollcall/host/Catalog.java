package org.rollcall.host;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.hal.Radio;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Protocol;

/** The protocols that a host can run. */
public final class Catalog {
    private final Map<String, ProtocolDescriptor> descriptors = new LinkedHashMap<>();

    public Catalog(Iterable<? extends ProtocolDescriptor> descriptors) {
        for (ProtocolDescriptor descriptor : descriptors) {
            String id = descriptor.id();
            if (!id.matches("[a-z][a-z0-9-]*") || id.equals("all")) {
                throw new RunFailure(descriptor.getClass().getName() + " has the id '" + id
                        + "'; use lower-case letters, digits and hyphens, and not 'all'");
            }
            checkCounters(descriptor);
            ProtocolDescriptor other = this.descriptors.putIfAbsent(id, descriptor);
            if (other != null) {
                throw new RunFailure("two protocols have the id '" + id + "': "
                        + other.getClass().getName() + " and "
                        + descriptor.getClass().getName() + "; rename one");
            }
        }
    }

    /** Every protocol that is registered on the class path. */
    public static Catalog registered() {
        return registered(Catalog.class.getClassLoader());
    }

    public static Catalog registered(ClassLoader loader) {
        return new Catalog(ServiceLoader.load(ProtocolDescriptor.class, loader));
    }

    public List<ProtocolDescriptor> all() {
        return List.copyOf(descriptors.values());
    }

    public List<String> ids() {
        return List.copyOf(descriptors.keySet());
    }

    public Optional<ProtocolDescriptor> find(String id) {
        return Optional.ofNullable(descriptors.get(id));
    }

    public static boolean isCounterName(String name) {
        return name.matches("[a-z][a-z0-9_]{0,63}");
    }

    /** The name of a capability in listings and messages. */
    public static String nameOf(Capability capability) {
        return capability.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static void checkCounters(ProtocolDescriptor descriptor) {
        Set<String> taken = new HashSet<>();
        Stream.of(Counter.values()).forEach(counter -> taken.add(counter.name().toLowerCase(Locale.ROOT)));
        for (String name : descriptor.counters()) {
            if (!isCounterName(name) || !taken.add(name)) {
                throw new RunFailure(
                        descriptor.getClass().getName() + " has the counter '" + name
                                + "'; use up to 64 lower-case letters, digits and underscores, and a name that no other counter has");
            }
        }
    }

    /** A protocol for one station, if its radio has what the protocol needs. */
    public Protocol create(String id, List<Integer> values, Radio radio) {
        ProtocolDescriptor descriptor = require(id);
        for (Capability need : descriptor.needs()) {
            if (!radio.has(need)) {
                throw new RunFailure("the protocol '" + id + "' needs a radio with " + nameOf(need)
                        + ", which this radio lacks; choose another protocol");
            }
        }
        return create(descriptor, values);
    }

    /** A protocol for one station on a packet radio, if it runs there. */
    public Protocol createForPacketRadio(String id, List<Integer> values) {
        ProtocolDescriptor descriptor = require(id);
        if (!runsOnPacketRadio(descriptor)) {
            throw new RunFailure(refusalOnPacketRadio(id));
        }
        return create(descriptor, values);
    }

    /** A packet radio has neither exact times nor any optional part. */
    public static boolean runsOnPacketRadio(ProtocolDescriptor descriptor) {
        return !descriptor.needsTiming() && descriptor.needs().isEmpty();
    }

    /** Why a protocol does not run on a packet radio, and which ones do. */
    public String refusalOnPacketRadio(String id) {
        return "the protocol '" + id + "' needs a radio that sends at exact times, which a packet radio cannot; use "
                + all().stream()
                        .filter(Catalog::runsOnPacketRadio)
                        .map(ProtocolDescriptor::id)
                        .collect(Collectors.joining(" or "));
    }

    /** Why a protocol does not run in a network with access points. */
    public static String refusalInBss(String id) {
        return "the protocol '" + id + "' cannot run in a network with access points; choose another protocol";
    }

    public void requireForBss(String id) {
        if (!require(id).runsInBss()) {
            throw new RunFailure(refusalInBss(id));
        }
    }

    private ProtocolDescriptor require(String id) {
        return find(id).orElseThrow(() -> new RunFailure(
                "this station lacks the protocol '" + id + "'; give it the same --plugin as the medium"));
    }

    private static Protocol create(ProtocolDescriptor descriptor, List<Integer> values) {
        if (values.size() != descriptor.parameters().size()) {
            throw new RunFailure("the protocol '" + descriptor.id() + "' has other parameters here than at the medium;"
                    + " run the same version at both ends");
        }
        return descriptor.create(values.stream().mapToInt(Integer::intValue).toArray());
    }
}
