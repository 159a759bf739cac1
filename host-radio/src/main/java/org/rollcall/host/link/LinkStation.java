package org.rollcall.host.link;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.rollcall.hal.Clock;
import org.rollcall.host.Catalog;
import org.rollcall.host.program.Directory;
import org.rollcall.host.program.Names;
import org.rollcall.host.program.Program;
import org.rollcall.host.program.StationLoop;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.protocol.Protocol;

/** A station with a program above it and a link below. It learns members from beacons, and names from {@link NameCard}s. */
public final class LinkStation implements StationLoop, StationListener, Program.Actions {
    /** How many messages the program may have unfinished. */
    public static final int ROOM = 256;

    private static final String PROTOCOL = "rollcall";
    private static final int MOST_NEIGHBORS = 256;
    private static final int MOST_GROUPS = 128;

    /** Strangers on an open link can make up names without end. */
    private static final int MOST_NAMES = 16_384;

    private static final long BEACON_NANOS = 250_000_000;
    private static final long NEIGHBOR_TIMEOUT_NANOS = 3_000_000_000L;
    private static final long CARD_NANOS = 2 * BEACON_NANOS;

    /** The program starts once the seal has met the others, and their beacons and cards have had time to come. */
    private static final long SETTLING_NANOS = 2 * CARD_NANOS + BEACON_NANOS / 2;

    /** A program's ids are negative. */
    private static final int CARD_ID = 0;

    private final String name;
    private final Program program;
    private final Directory directory;
    private final HostLink link;
    private final Station station;
    private final Set<Long> groups = new LinkedHashSet<>();
    private final SendOptions plain = new SendOptions();
    private long settledNanos = Clock.NEVER;
    private long cardNanos;
    private boolean cardIsQueued;
    private boolean booted;

    /** Opens the link. The program must enter the names that it is told of in the directory. */
    public LinkStation(
            LinkSettings settings, String name, Program program, Directory directory, Consumer<String> warnings) {
        this.name = name;
        this.program = program;
        this.directory = directory;
        plain.reliable = false;
        link = HostLink.open(settings, Names.station(name), warnings);
        try {
            station = link.start(configFor(link.largestFrameBytes()), protocol(), this, program);
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }

        program.onName(name, link.address(), false);
    }

    @Override
    public void serve() {
        link.run(this::onWake);
        station.stop();
    }

    @Override
    public void wake() {
        link.wake();
    }

    @Override
    public void leave() {
        link.leave();
    }

    @Override
    public void close() {
        link.close();
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        NameCard.read(bytes, offset, length)
                .ifPresentOrElse(
                        card -> learn(source, card),
                        () -> program.onDelivered(source, destination, bytes, offset, length));
    }

    @Override
    public void onOutcome(Outcome outcome) {
        if (outcome.id() == CARD_ID) {
            cardIsQueued = false;
        } else {
            program.onOutcome(outcome);
        }
    }

    @Override
    public Admission send(int id, long destination, byte[] bytes, SendOptions options) {
        return station.send(id, destination, bytes, 0, bytes.length, options);
    }

    @Override
    public void countRefused(long destination, int count) {
        // Only a medium keeps results.
    }

    @Override
    public boolean setMember(long group, boolean member) {
        boolean done = member ? station.join(group) : station.leave(group);
        if (done && (member ? groups.add(group) : groups.remove(group))) {
            cardNanos = link.nowNanos();
        }
        return done;
    }

    @Override
    public void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres) {
        station.setPosition(xCentimetres, yCentimetres);
    }

    private long onWake(long nowNanos) {
        settledNanos = Math.min(settledNanos, nowNanos + SETTLING_NANOS);
        if (!booted && nowNanos >= settledNanos) {
            booted = true;
            program.onBoot(link.address(), ROOM);
        }
        program.act(this);
        if (nowNanos >= cardNanos) {
            cardNanos = nowNanos + (booted ? CARD_NANOS : CARD_NANOS / 4);
            sendCard();
        }
        return booted ? cardNanos : Math.min(cardNanos, settledNanos);
    }

    private void sendCard() {
        if (!cardIsQueued) {
            List<String> named = groups.stream()
                    .flatMap(group -> directory.findName(group).filter(Names::isValid).stream())
                    .toList();
            cardIsQueued = true;
            if (send(CARD_ID, Address.BROADCAST, new NameCard(name, named).toBytes(), plain) != Admission.ACCEPTED) {
                cardIsQueued = false;
            }
        }
    }

    private void learn(long source, NameCard card) {
        if (directory.size() < MOST_NAMES && Names.station(card.station()) == source) {
            program.onName(card.station(), source, false);
            card.groups().forEach(group -> program.onName(group, Names.group(group), false));
        }
    }

    private static Protocol protocol() {
        Catalog catalog = Catalog.registered();
        return catalog.createForPacketRadio(
                PROTOCOL,
                catalog.find(PROTOCOL).orElseThrow().parameters().stream()
                        .map(Parameter::defaultValue)
                        .toList());
    }

    private static StationConfig configFor(int largestFrameBytes) {
        StationConfig config = new StationConfig();
        config.beaconIntervalNanos = BEACON_NANOS;
        config.neighborTimeoutNanos = NEIGHBOR_TIMEOUT_NANOS;
        config.queueCapacity = ROOM + 1;
        config.maxNeighbors = MOST_NEIGHBORS;
        config.maxExpected = MOST_NEIGHBORS;
        config.duplicateEntries = 4 * MOST_NEIGHBORS;
        // A beacon lists the groups, and they may take a quarter of it.
        config.maxGroups = Math.min(MOST_GROUPS, largestFrameBytes / 4 / Address.BYTES);
        return config;
    }
}
