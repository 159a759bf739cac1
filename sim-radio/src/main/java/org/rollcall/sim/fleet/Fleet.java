package org.rollcall.sim.fleet;

import java.util.List;
import org.rollcall.hal.Radio;
import org.rollcall.host.Catalog;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.node.HostPort;
import org.rollcall.host.node.Node;
import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.packet.SimPacketRadio;
import org.rollcall.sim.physics.PacketCard;

/** The stations of a run, wherever their MACs are. */
public interface Fleet {
    /** One station's host port, and the driver that steps it. */
    record Connection(HostPort port, Driver driver) {
        /** To a station whose process is not there. */
        public static Connection absent(SimRadio radio) {
            AbsentStation station = new AbsentStation(radio);
            return new Connection(station, station);
        }
    }

    /** Something that a station did of itself. */
    record Notice(String name, Kind kind) {
        /** What it did. */
        public enum Kind {
            LOST,
            BACK,
            WANTS_STEP
        }
    }

    Connection connect(String name, SimRadio radio, HostListener listener);

    /** Whether its stations do only what the run tells them, so that the methods below have nothing to say. */
    default boolean isSteady() {
        return true;
    }

    default boolean isPresent(String name) {
        return true;
    }

    /** Whether a real program sends and receives above this station. */
    default boolean hasProgram(String name) {
        return false;
    }

    /** Listens to the stations for at most this long. */
    default void await(long nanos) {}

    /** From any thread: ends that wait. */
    default void wake() {}

    /** What has happened since the last call, in order. Every station must have answered. */
    default List<Notice> takeNotices() {
        return List.of();
    }

    /** Every MAC runs in this process. */
    static Fleet inProcess(Catalog catalog) {
        return (name, radio, listener) -> inProcess(catalog, radio, radio, listener);
    }

    /** One MAC in this process, on the kind of radio that its scenario gives it. {@code timed} is {@code radio}, or stands before it. */
    static Connection inProcess(Catalog catalog, Radio timed, SimRadio radio, HostListener listener) {
        PacketCard card = radio.packetCard();
        if (card == null) {
            return new Connection(new Node(catalog, timed, radio, listener), Driver.AT_ONCE);
        }
        SimPacketRadio packets = new SimPacketRadio(card, radio.packetSeed(), timed, radio);
        return new Connection(new Node(catalog, packets, packets, listener), Driver.AT_ONCE);
    }
}
