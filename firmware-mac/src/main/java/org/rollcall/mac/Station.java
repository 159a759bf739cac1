package org.rollcall.mac;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Refusal;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Reason;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.rate.RateControl;
import org.rollcall.mac.support.TimedPlatform;

/**
 * One 802.11 station: confirmed unicast, {@code plain} multicast, and one more group protocol. It allocates everything
 * in its constructor. Call it on the thread that delivers the radio's events, between batches or from a callback.
 */
public final class Station {
    private final Core core;
    private final EventLoop loop;

    /**
     * Builds the station on a timed radio, and switches that on.
     *
     * @param protocol a new instance, for this station's reliable group messages
     * @throws IllegalArgumentException if a setting is out of range
     */
    public Station(
            StationConfig config,
            Protocol protocol,
            Radio radio,
            Clock clock,
            Entropy entropy,
            StationListener listener) {
        this(timedLoop(new TimedPlatform(checked(config, radio.phy()), radio, clock, entropy), protocol, listener));
    }

    /**
     * Builds the station on a packet radio, and switches that on.
     *
     * @param protocol a new instance of a protocol that needs no timing
     * @throws IllegalArgumentException if a setting is out of range, or the radio's frames are too short for a beacon
     * @throws IllegalStateException if the protocol needs a timed radio
     */
    public Station(
            StationConfig config,
            Protocol protocol,
            PacketRadio radio,
            Clock clock,
            Entropy entropy,
            StationListener listener) {
        this(new PacketLoop(
                withRates(new PacketCore(checked(config, radio.phy()), radio, clock, entropy, listener)), protocol));
    }

    /**
     * Builds an access point or one of its stations, as {@link StationConfig#role} says, on a timed radio. Its protocol must
     * be one that {@link org.rollcall.mac.catalog.ProtocolDescriptor#runsInBss}.
     *
     * @throws IllegalArgumentException if a setting is out of range
     */
    public static Station inBss(
            StationConfig config, Protocol protocol, Radio radio, Clock clock, Entropy entropy, BssListener listener) {
        ConfigCheck.require(config, radio.phy());
        ConfigCheck.requireBss(config);
        TimedBssWiring wiring = new TimedBssWiring(listener);
        return new Station(
                wiring.attachTo(timedLoop(new TimedPlatform(config, radio, clock, entropy), protocol, wiring)));
    }

    private Station(EventLoop loop) {
        initialiseEnums();
        this.loop = loop;
        core = loop.core;
        loop.startRadio();
        loop.onRequest();
    }

    /**
     * As the constructor, but with nothing that 802.11n added and no rate control, so that a C image links none of that. Every
     * receiver gets the one data rate of the settings.
     */
    public static Station legacy(
            StationConfig config,
            Protocol protocol,
            Radio radio,
            Clock clock,
            Entropy entropy,
            StationListener listener) {
        if (radio.phy().standard().hasMcs()) {
            throw new IllegalArgumentException("this station runs only PHYs before 802.11n");
        }
        return new Station(new TimedLoop(
                new TimedCore(
                        new TimedPlatform(checkedForOneRate(config, radio.phy()), radio, clock, entropy),
                        listener,
                        null),
                protocol));
    }

    /** The same on a packet radio. */
    public static Station legacy(
            StationConfig config,
            Protocol protocol,
            PacketRadio radio,
            Clock clock,
            Entropy entropy,
            StationListener listener) {
        return new Station(new PacketLoop(
                new PacketCore(checkedForOneRate(config, radio.phy()), radio, clock, entropy, listener), protocol));
    }

    /**
     * Accepts or refuses a message at once. The bytes are copied, and its members are fixed now or, in a station that is still
     * learning them, as soon as their beacons have had time to come.
     *
     * @param id any number, which comes back in the outcome
     */
    public Admission send(int id, long destination, byte[] bytes, int offset, int length, SendOptions options) {
        if (loop.stopped) {
            return Admission.STOPPED;
        }
        boolean valid = ConfigCheck.isAddress(destination)
                && destination != core.address()
                && (offset | length | options.retryLimit | options.quorum | options.expectedCount) >= 0
                && length <= bytes.length - offset
                && options.lifetimeNanos >= 0
                && options.category >= 0
                && options.category < Category.COUNT
                && options.expectedCount <= options.expected.length;
        if (!valid) {
            return Admission.INVALID;
        }
        Admission admission = core.queue.accept(id, destination, bytes, offset, length, options);
        loop.onRequest();
        return admission;
    }

    /** Starts receiving a group's messages. Returns false if the address is no group's, or the table is full. */
    public boolean join(long group) {
        return setJoined(group, true);
    }

    /** Stops receiving a group's messages. Returns false as {@link #join} does. */
    public boolean leave(long group) {
        return setJoined(group, false);
    }

    public void setPosition(int xCentimetres, int yCentimetres) {
        core.neighbors.setPosition(xCentimetres, yCentimetres);
    }

    /**
     * Says that a station can decode this one's frames, and where it is. An access point then expects it to associate, and takes
     * its groups from {@link #setMember} alone. Returns false if the table is full.
     */
    public boolean addNeighbor(long address, int xCentimetres, int yCentimetres) {
        return ConfigCheck.isAddress(address)
                && !Address.isGroup(address)
                && core.neighbors.setInRange(address, xCentimetres, yCentimetres)
                && (core.bss == null || core.bss.onConfigured(address, true));
    }

    /**
     * Says which rates another station can read. Without this, a station that sends no beacons takes the others to be like
     * itself. Returns false if the table is full, or no station has that address, width or number of streams.
     */
    public boolean setNeighborPhy(long address, Standard standard, int widthMhz, int streams) {
        return ConfigCheck.isAddress(address)
                && !Address.isGroup(address)
                && (widthMhz == 20 || widthMhz == 40 || widthMhz == 80 || widthMhz == 160)
                && streams >= 1
                && streams <= Phy.MAX_STREAMS
                && core.platform.rates.setLimits(address, standard, widthMhz, streams);
    }

    /** Takes a neighbour out of every group. Its place is free for another once its queued messages have ended. An access point deauthenticates it. */
    public void removeNeighbor(long address) {
        core.neighbors.remove(address);
        if (core.bss != null && !loop.stopped) {
            core.bss.onConfigured(address, false);
            loop.onRequest();
        }
    }

    /**
     * Tells an access point that a station is another access point, or has just associated with one. Its messages then go to
     * {@link BssListener#onWired}. Returns false if this is no running access point, or its table is full.
     */
    public boolean setElsewhere(long station) {
        boolean isNoted =
                core.bss != null && !loop.stopped && isOtherStation(station) && core.bss.setElsewhere(station);
        if (isNoted) {
            loop.onRequest();
        }
        return isNoted;
    }

    /** Gives an access point a message that another has put on the wire. Any other station ignores it. */
    public void relay(long source, long destination, byte[] bytes, int offset, int length) {
        if (core.bss != null
                && !loop.stopped
                && isOtherStation(source)
                && ConfigCheck.isAddress(destination)
                && (offset | length) >= 0
                && length <= bytes.length - offset) {
            core.bss.onWire(source, destination, bytes, offset, length);
            loop.onRequest();
        }
    }

    /** Says whether a neighbour is in a group. Returns false if it is not a neighbour, or the table is full. */
    public boolean setMember(long neighbor, long group, boolean member) {
        return core.neighbors.setMember(neighbor, group, member);
    }

    public long counter(Counter counter) {
        return core.platform.counters.get(counter);
    }

    /** Switches the radio off for good, and fails the open members of every unfinished message. */
    public void stop() {
        loop.stop();
    }

    private boolean isOtherStation(long address) {
        return ConfigCheck.isAddress(address) && !Address.isGroup(address) && address != core.address();
    }

    private boolean setJoined(long group, boolean joined) {
        boolean was = core.neighbors.hasJoined(group);
        if (loop.stopped || !core.neighbors.setJoined(group, joined)) {
            return false;
        }
        if (was != joined) {
            loop.onMembership(group, joined);
            loop.onRequest();
        }
        return true;
    }

    private static TimedLoop timedLoop(TimedPlatform platform, Protocol protocol, StationListener listener) {
        return platform.phy.standard().hasMcs()
                ? new QosLoop(withRates(new QosCore(platform, listener)), protocol)
                : new TimedLoop(withRates(new TimedCore(platform, listener, null)), protocol);
    }

    private static StationConfig checked(StationConfig config, Phy phy) {
        ConfigCheck.require(config, phy);
        ConfigCheck.requirePeer(config);
        return config;
    }

    private static StationConfig checkedForOneRate(StationConfig config, Phy phy) {
        if (config.autoRate) {
            throw new IllegalArgumentException("this station was built without rate control");
        }
        return checked(config, phy);
    }

    private static <C extends Core> C withRates(C core) {
        RateControl.install(core.platform, core.neighbors);
        return core;
    }

    /** An enum builds its constants on first use, which must not come after start. */
    private static void initialiseEnums() {
        int unused = Admission.values().length
                + Claim.values().length
                + Reason.values().length
                + Refusal.values().length
                + NextWindow.values().length;
    }
}
