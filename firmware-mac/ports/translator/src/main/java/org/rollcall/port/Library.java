package org.rollcall.port;

import org.rollcall.mac.Station;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.host.StationListener;
import org.rollcall.mac.protocol.Protocol;
import org.teavm.interop.Address;
import org.teavm.interop.Export;
import org.teavm.interop.Import;

/** What the C library calls on either kind of radio. It checks that a station has started, and passes only numbers and arrays. */
@SuppressWarnings("NullAway.Init") // Start sets every field, and C calls nothing else before that.
public final class Library implements StationListener {
    static long nowNanos;
    static Station station;

    private static int maxMessageBytes;
    private static boolean hasQueue;
    private static Protocol protocol;
    private static SendOptions options;
    private static byte[] message;
    private static Counter[] counters;
    private static Outcome outcome;

    Library() {}

    /** Called by the class that the translator writes for the chosen protocols. */
    public static int[] parameters(int count) {
        return Settings.parameters(count);
    }

    /** The same. */
    public static long setting(int number) {
        return Driver.wideSetting(Settings.CONFIG + number);
    }

    /** Comes before the station is built, since nothing may be allocated once its radio is on. */
    static void prepare(StationConfig config, Protocol chosen) {
        protocol = chosen;
        maxMessageBytes = config.maxMessageBytes;
        options = new SendOptions();
        options.expected = new long[config.maxExpected];
        hasQueue = config.queueCapacity > 0;
        message = new byte[hasQueue ? config.maxMessageBytes : 0];
        counters = Counter.values();
    }

    @Export(name = "rc_java_max_message_bytes")
    public static int maxMessageBytes() {
        return maxMessageBytes;
    }

    @Export(name = "rc_java_set_now")
    public static void setNow(long nanos) {
        nowNanos = nanos;
    }

    @Export(name = "rc_java_stop")
    public static void stop() {
        station.stop();
    }

    @Export(name = "rc_java_message")
    public static Address message() {
        return hasQueue ? Address.ofData(message) : Address.fromInt(0);
    }

    @Export(name = "rc_java_expect")
    public static void expect(int index, long address) {
        options.expected[index] = address;
    }

    @Export(name = "rc_java_send")
    public static int send(
            int id,
            long destination,
            int length,
            boolean reliable,
            long lifetimeNanos,
            int retryLimit,
            int quorum,
            int expectedCount,
            boolean onlyExpected,
            int category) {
        options.category = category;
        options.reliable = reliable;
        options.lifetimeNanos = lifetimeNanos;
        options.retryLimit = retryLimit;
        options.quorum = quorum;
        options.expectedCount = expectedCount;
        options.onlyExpected = onlyExpected;
        return station.send(id, destination, message, 0, length, options).ordinal();
    }

    @Export(name = "rc_java_set_joined")
    public static boolean setJoined(long group, boolean joined) {
        return joined ? station.join(group) : station.leave(group);
    }

    @Export(name = "rc_java_set_position")
    public static void setPosition(int x, int y) {
        station.setPosition(x, y);
    }

    @Export(name = "rc_java_add_neighbor")
    public static boolean addNeighbor(long address, int x, int y) {
        return station.addNeighbor(address, x, y);
    }

    @Export(name = "rc_java_set_member")
    public static boolean setMember(long neighbor, long group, boolean member) {
        return station.setMember(neighbor, group, member);
    }

    /** The protocol's own counters follow the MAC's. */
    @Export(name = "rc_java_counter")
    public static long counter(int index) {
        return index < counters.length ? station.counter(counters[index]) : protocol.counter(index - counters.length);
    }

    @Export(name = "rc_java_member")
    public static long member(int index) {
        return outcome.member(index);
    }

    @Export(name = "rc_java_claim")
    public static int claim(int index) {
        return outcome.claim(index).ordinal();
    }

    @Export(name = "rc_java_reason")
    public static int reason(int index) {
        return outcome.reason(index).ordinal();
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        delivered(source, destination, Address.ofData(bytes).add(offset), length);
    }

    /** A callback may send, and that may end another message before it returns. */
    @Override
    public void onOutcome(Outcome ended) {
        Outcome outer = outcome;
        outcome = ended;
        finished(ended.id(), ended.destination(), ended.memberCount(), ended.channelAccesses(), ended.dataFrames());
        outcome = outer;
    }

    /** Everything is allocated, and the radio is about to be switched on. */
    @Import(name = "rc_glue_allocated")
    static native void allocated();

    @Import(name = "rc_glue_copy")
    static native void copy(Address to, Address from, int length);

    @Import(name = "rc_glue_delivered")
    private static native void delivered(long source, long destination, Address bytes, int length);

    @Import(name = "rc_glue_outcome")
    private static native void finished(int id, long destination, int members, int accesses, int frames);
}
