package org.rollcall.host.link;

import java.security.SecureRandom;
import java.util.function.Consumer;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;
import org.rollcall.host.Addresses;
import org.rollcall.host.RandomStream;
import org.rollcall.host.key.JdkAead;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.program.Program;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.pace.PacedRadio;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealedRadio;

/**
 * An open link, and the loop that runs one station on it. It belongs to the thread that opened it: only {@link #wake} and
 * {@link #leave} may be called from another.
 */
public final class HostLink implements AutoCloseable {
    /** The program above the station. */
    public interface Task {
        /** Comes after each wake of the MAC. Returns when it wants the next one at the latest, or {@link Clock#NEVER}. */
        long onWake(long nowNanos);
    }

    /** The most stations whose sealed frames are taken at one time. */
    public static final int MOST_PEERS = 2048;

    /** A frame to this station alone can overtake all that waits in the group's socket. */
    private static final int REPLAY_WINDOW_FRAMES = 8000;

    private static final int MOST_ECHOED_SENDERS = 64;
    private static final int LONGEST_POLL_MILLIS = 1000;
    private static final long MILLISECOND = 1_000_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final LinkSettings settings;
    private final long address;
    private final Carrier carrier;
    private final HostClock clock = new HostClock();
    private final Throttle throttle;
    private final RadioLayer radio;
    private volatile boolean leaving;

    HostLink(LinkSettings settings, long address, Carrier carrier, Warnings warnings) {
        this.settings = settings;
        this.address = address;
        this.carrier = carrier;
        SharedKey key = settings.key();
        throttle = new Throttle(carrier, settings.capKbps(), clock);
        Doorkeeper doorkeeper = new Doorkeeper(throttle, carrier, key != null, clock::advance, warnings);
        RadioLayer trusted = key == null ? doorkeeper : seal(doorkeeper, key);
        Aim aim = new Aim(trusted, carrier);
        radio = new PacedRadio(aim, aim, new RandomStream(RANDOM.nextLong()), MOST_ECHOED_SENDERS);
    }

    /**
     * Opens the interface, and sends nothing yet.
     *
     * @param user is told, once each and on the link's thread, of troubles that do not end the link
     * @throws org.rollcall.host.RunFailure if the interface cannot be used, with what would mend it
     */
    public static HostLink open(LinkSettings settings, long address, Consumer<String> user) {
        Warnings warnings = new Warnings(user);
        Carrier carrier = switch (settings.name().kind()) {
            case UDP -> new UdpCarrier(settings, warnings);
            case MONITOR -> MonitorCarrier.open(settings, warnings);
        };
        return new HostLink(settings, address, carrier, warnings);
    }

    public static long randomAddress() {
        return Addresses.local(RANDOM.nextLong());
    }

    public long address() {
        return address;
    }

    /** The longest frame that the MAC may send, which is less than the link's by the seal. */
    public int largestFrameBytes() {
        return radio.largestFrameBytes();
    }

    /** The time of the wake in hand. */
    public long nowNanos() {
        return clock.nowNanos();
    }

    /** Such as "udp:eth0 (239.255.82.67:8267, sealed)". */
    public String describe() {
        return settings.name() + " (" + carrier.describe() + (settings.key() == null ? ", open)" : ", sealed)");
    }

    /** What a station on this link runs on, for an owner that builds its own. */
    public PacketRadio radio() {
        return radio;
    }

    /** The clock that goes with {@link #radio}. */
    public Clock clock() {
        return radio;
    }

    /** Starts the link's one station, and gives its settings the link's address. */
    public Station start(StationConfig config, Protocol protocol, StationListener listener) {
        return start(config, protocol, listener, radio);
    }

    /** The same, and the program is told of each frame that the station gets. */
    Station start(StationConfig config, Protocol protocol, StationListener listener, Program program) {
        return start(config, protocol, listener, new RadioLayer(radio, radio) {
            @Override
            public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {
                program.onHeard(bytes, length, rssiCentiDbm);
                super.onReceived(bytes, length, rssiCentiDbm);
            }
        });
    }

    private Station start(StationConfig config, Protocol protocol, StationListener listener, RadioLayer top) {
        config.address = address;
        clock.advance();
        return new Station(config, protocol, top, top, new RandomStream(RANDOM.nextLong()), listener);
    }

    /** Runs the station and the task until {@link #leave}. It may then be called again. */
    public void run(Task task) {
        while (true) {
            clock.advance();
            clock.silenceAlarm();
            throttle.onWake();
            long taskNanos = task.onWake(clock.nowNanos());
            if (leaving) {
                leaving = false;
                return;
            }
            long dueNanos = Math.min(taskNanos, clock.alarmNanos());
            clock.advance();
            long waitNanos = dueNanos > clock.nowNanos() ? dueNanos - clock.nowNanos() : 0;
            // Rounded up, since a shorter wait than the system can time would spin.
            carrier.poll((int) Math.min(LONGEST_POLL_MILLIS, -Math.floorDiv(-waitNanos, MILLISECOND)));
        }
    }

    /** Has the task called soon. */
    public void wake() {
        carrier.wake();
    }

    /** Makes {@link #run} return. */
    public void leave() {
        leaving = true;
        carrier.wake();
    }

    /** Frames that the link has taken get a moment to leave. */
    @Override
    public void close() {
        carrier.close();
    }

    private static RadioLayer seal(Doorkeeper below, SharedKey key) {
        SealConfig config = new SealConfig();
        System.arraycopy(key.linkKey(), 0, config.key, 0, config.key.length);
        config.maxPeers = MOST_PEERS;
        config.windowFrames = REPLAY_WINDOW_FRAMES;
        return new SealedRadio(config, new JdkAead(), below, below, RANDOM::nextInt, below);
    }
}
