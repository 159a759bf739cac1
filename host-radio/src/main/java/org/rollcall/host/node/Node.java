package org.rollcall.host.node;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Standard;
import org.rollcall.host.Catalog;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.protocol.Protocol;

/** The real MAC behind a host port. It runs on whatever radio it is given. */
public final class Node implements HostPort {
    private final Catalog catalog;
    private final Function<StationSetup, Protocol> protocols;
    private final BiFunction<StationSetup, Protocol, Station> stations;
    private final HostListener listener;

    private @Nullable Station station;
    private @Nullable Protocol protocol;
    private List<String> protocolCounters = List.of();
    private long address;

    public Node(Catalog catalog, Radio radio, Clock clock, HostListener listener) {
        this.catalog = catalog;
        this.listener = listener;
        protocols = setup -> catalog.create(setup.protocol(), setup.parameters(), radio);
        stations = (setup, protocol) -> {
            RandomStream entropy = new RandomStream(setup.entropySeed());
            if (setup.config().role == StationConfig.PEER) {
                return new Station(setup.config(), protocol, radio, clock, entropy, listener);
            }
            catalog.requireForBss(setup.protocol());
            return Station.inBss(setup.config(), protocol, radio, clock, entropy, listener);
        };
    }

    public Node(Catalog catalog, PacketRadio radio, Clock clock, HostListener listener) {
        this.catalog = catalog;
        this.listener = listener;
        protocols = setup -> catalog.createForPacketRadio(setup.protocol(), setup.parameters());
        stations = (setup, protocol) ->
                new Station(setup.config(), protocol, radio, clock, new RandomStream(setup.entropySeed()), listener);
    }

    @Override
    public void boot(StationSetup setup) {
        protocol = protocols.apply(setup);
        protocolCounters = catalog.find(setup.protocol()).orElseThrow().counters();
        address = setup.config().address;
        station = stations.apply(setup, protocol);
        station.setPosition(setup.xCentimetres(), setup.yCentimetres());
    }

    @Override
    public void stop() {
        station().stop();
    }

    @Override
    public void setPosition(int xCentimetres, int yCentimetres) {
        station().setPosition(xCentimetres, yCentimetres);
    }

    @Override
    public void addNeighbor(long address, int xCentimetres, int yCentimetres) {
        station().addNeighbor(address, xCentimetres, yCentimetres);
    }

    @Override
    public void setNeighborPhy(long address, Standard standard, int widthMhz, int streams) {
        station().setNeighborPhy(address, standard, widthMhz, streams);
    }

    @Override
    public void setMember(long station, long group, boolean member) {
        if (station != address) {
            station().setMember(station, group, member);
        } else {
            setJoined(group, member);
        }
    }

    /** Returns false if the address is no group's, or the table is full. */
    public boolean setJoined(long group, boolean member) {
        return member ? station().join(group) : station().leave(group);
    }

    @Override
    public void send(int id, long destination, byte[] bytes, int length, SendOptions options) {
        listener.onAdmission(id, station().send(id, destination, bytes, 0, length, options));
    }

    @Override
    public void setElsewhere(long station) {
        station().setElsewhere(station);
    }

    @Override
    public void relay(long source, long destination, byte[] bytes) {
        station().relay(source, destination, bytes, 0, bytes.length);
    }

    @Override
    public void reportCounters() {
        for (Counter counter : Counter.values()) {
            listener.onCounter(counter, station().counter(counter));
        }
        for (int index = 0; index < protocolCounters.size(); index++) {
            listener.onProtocolCounter(
                    protocolCounters.get(index),
                    Objects.requireNonNull(protocol).counter(index));
        }
    }

    private Station station() {
        if (station == null) {
            throw new IllegalStateException("a request came before the station was booted");
        }
        return station;
    }
}
