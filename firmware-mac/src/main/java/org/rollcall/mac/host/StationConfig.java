package org.rollcall.mac.host;

import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.setting.StationSetting;
import org.rollcall.mac.setting.StationSetting.Kind;

/** A station's settings, and the sizes of its tables. The station keeps this object: do not change it afterwards. */
public final class StationConfig {
    /** A threshold that no frame reaches. */
    public static final int OFF = 65_535;

    public static final int MIN_FRAGMENT_THRESHOLD = 256;
    /** A round trip of 20 ms, which a Duration can still cover. */
    public static final int MAX_DISTANCE_METRES = 3_000_000;

    /** The longest A-MPDU of any PHY, which is 802.11ax's. */
    public static final int MOST_AGGREGATE_BYTES = 6_500_631;

    public static final long DEFAULT_BSSID = 0x0252_4300_0000L;

    /** The role of a station in a network with no access point. */
    public static final int PEER = 0;

    /** The role of a station that joins an access point, and sends everything through it. */
    public static final int CLIENT = 1;

    public static final int ACCESS_POINT = 2;

    /** The station's own MAC address. */
    @StationSetting(number = 1, cName = "address", kind = Kind.ADDRESS)
    public long address = Address.NONE;

    @StationSetting(number = 2, cName = "bssid", kind = Kind.ADDRESS, key = "bssid")
    public long bssid = DEFAULT_BSSID;

    /**
     * Whether other stations may remember frames from this address. Leave it true unless this is known to be the
     * first start: it costs one short exchange with each station that a reliable message goes to.
     */
    @StationSetting(number = 3, cName = "restarted", kind = Kind.FLAG)
    public boolean restarted = true;

    /** The rate of data frames, in kb/s. 0 stands for the PHY's lowest. */
    @StationSetting(number = 5, cName = "data_rate_kbps")
    public int dataRateKbps;

    /** From 802.11n: the MCS of data frames, with the PHY's width, streams and guard. With -1, {@link #dataRateKbps} holds. */
    @StationSetting(number = 25, cName = "data_mcs")
    public int dataMcs = Rate.NO_MCS;

    /** Whether rate control chooses the rates of data frames. */
    @StationSetting(number = 24, cName = "auto_rate", kind = Kind.FLAG)
    public boolean autoRate;

    /** The rate of control and management frames, in kb/s. 0 stands for the PHY's lowest. */
    @StationSetting(number = 6, cName = "control_rate_kbps")
    public int controlRateKbps;

    /** Unicast frames longer than this, header and FCS included, use RTS/CTS. */
    @StationSetting(number = 7, cName = "rts_threshold", kind = Kind.THRESHOLD, key = "rts-threshold", max = OFF)
    public int rtsThresholdBytes = OFF;

    /** Unicast frames longer than this, header and FCS included, are split. Even, and at least 256. */
    @StationSetting(
            number = 8,
            cName = "fragment_threshold",
            kind = Kind.THRESHOLD,
            key = "fragment-threshold",
            min = MIN_FRAGMENT_THRESHOLD,
            max = OFF)
    public int fragmentThresholdBytes = OFF;

    /** Attempts for an RTS or a short frame, and rounds for a group protocol. */
    @StationSetting(number = 9, cName = "retry_limit", key = "retry-limit", min = 1, max = 255)
    public int retryLimit = 7;

    /** Attempts for a frame longer than the RTS threshold. */
    @StationSetting(number = 10, cName = "long_retry_limit", key = "long-retry-limit", min = 1, max = 255)
    public int longRetryLimit = 4;

    /** The age at which a message is given up. */
    @StationSetting(
            number = 4,
            cName = "lifetime",
            kind = Kind.TIME_OR_NEVER,
            key = "lifetime",
            min = 10_000,
            max = Long.MAX_VALUE)
    public long lifetimeNanos = Clock.NEVER;

    /** The longest link that the waits for replies allow for. A reply from further off could be taken for another. */
    @StationSetting(number = 11, cName = "max_distance_m", kind = Kind.DISTANCE, key = "max-distance", max = 100_000)
    public int maxDistanceMetres = 1000;

    /** How much weaker a signal is at twice the decoding range, in hundredths of a dB. The default is for two rays. */
    @StationSetting(number = 19, cName = "double_range_loss_cdb")
    public int doubleRangeLossCentiDb = 1205;

    /** How far its frames can be decoded; 0 if that is not known, or is not the same all round. */
    @StationSetting(number = 20, cName = "range_cm")
    public int rangeCentimetres;

    /** The longest time between its beacons: 1 ms to a minute. With 0 it sends none, and knows only the neighbours that it is told of. */
    @StationSetting(
            number = 21,
            cName = "beacon_interval",
            kind = Kind.TIME,
            key = "beacon-interval",
            min = 1_000_000,
            max = 60_000_000_000L)
    public long beaconIntervalNanos;

    /** How long a learnt neighbour may be silent before it is dropped. Longer than the beacon interval, and at most an hour. */
    @StationSetting(
            number = 22,
            cName = "neighbor_timeout",
            kind = Kind.TIME,
            key = "neighbour-timeout",
            min = 1_000_001,
            max = 3_600_000_000_000L)
    public long neighborTimeoutNanos = 2_500_000_000L;

    /** The one station that opens contention-free periods. With none, each sender opens its own. */
    @StationSetting(number = 23, cName = "coordinator", kind = Kind.STATION, key = "coordinator")
    public long coordinator = Address.NONE;

    /** The longest A-MPDU that it sends, if the rate allows as much. With 0 it sends none. */
    @StationSetting(
            number = 29,
            cName = "aggregate_bytes",
            kind = Kind.LIMIT,
            key = "aggregate",
            min = 1,
            max = MOST_AGGREGATE_BYTES)
    public int aggregateBytes = MOST_AGGREGATE_BYTES;

    /** {@link #PEER}, {@link #CLIENT} or {@link #ACCESS_POINT}. The last two are started by {@code Station.inBss}. */
    @StationSetting(number = 26, cName = "role")
    public int role = PEER;

    /** The time between an access point's beacons, in units of 1,024 µs. Its stations listen for so long before they choose one. */
    @StationSetting(number = 27, cName = "beacon_period_tu")
    public int beaconPeriodUnits = 100;

    /** Other stations' messages that an access point can hold, beside its own. Further ones are dropped. */
    @StationSetting(number = 28, cName = "relay_queue", key = "relay-queue", min = 1, max = 65_536)
    public int relayCapacity = 64;

    /** The most frames that a block ack agreement covers. 0 stands for the PHY's most: 64, or 256 on 802.11ax. */
    @StationSetting(number = 30, cName = "block_ack_window", key = "block-ack-window", min = 1, max = 256)
    public int blockAckWindow;

    /** Messages accepted and not yet finished; from 802.11n on, in each category. Further ones are refused. */
    @StationSetting(number = 12, cName = "queue", key = "queue", min = 1, max = 65_536)
    public int queueCapacity = 64;

    /** The longest message that can be sent, put together from fragments, or rebuilt from repairs. */
    @StationSetting(number = 13, cName = "max_message_bytes")
    public int maxMessageBytes = Frame.MAX_MSDU_BYTES;

    /** Stations in range, and others that are sent to. A further one replaces one that is gone, or is not learnt. */
    @StationSetting(number = 14, cName = "max_neighbors")
    public int maxNeighbors = 32;

    /** Groups that are joined, sent to, or known of. Further ones are refused. */
    @StationSetting(number = 15, cName = "max_groups")
    public int maxGroups = 4;

    /** The most members that one message may name in {@link SendOptions#expected}. */
    @StationSetting(number = 16, cName = "max_expected")
    public int maxExpected = 32;

    /** Pairs of sender and destination that the duplicate filter must remember. Past that, the oldest may go. */
    @StationSetting(number = 17, cName = "duplicate_entries")
    public int duplicateEntries = 64;

    /** Senders whose fragments can be collected at once. Past that, the oldest loses its buffer. */
    @StationSetting(number = 18, cName = "reassembly_buffers")
    public int reassemblyBuffers = 3;

    /** From 802.11n on: how many of the four categories can have a full queue at once. Each takes a queue's memory. */
    @StationSetting(number = 31, cName = "busy_categories")
    public int busyCategories = Category.COUNT;

    /** From 802.11n on: pairs of receiver and category that it sends QoS data to. Further ones take turns. At least 1. */
    @StationSetting(number = 32, cName = "max_streams")
    public int maxStreams = 16;

    /** From 802.11n on: the block ack agreements that it grants. The senders of further ones do not aggregate. */
    @StationSetting(number = 33, cName = "max_agreements")
    public int maxAgreements = 16;

    /** From 802.11n on: frames that can wait behind a missing one, in all agreements together. Further ones are sent again. */
    @StationSetting(number = 34, cName = "reorder_buffers")
    public int reorderBuffers = 64;

    private boolean allocatesOnDemand;

    /**
     * For a host that has a heap and runs many stations: the large pools make each place when it is first needed, and not at
     * start. Their limits stay, so the station behaves the same. This is no setting: C and the wire do not have it.
     */
    public void allocateOnDemand() {
        allocatesOnDemand = true;
    }

    public boolean allocatesOnDemand() {
        return allocatesOnDemand;
    }

    /** The rate of data frames that these settings name on a PHY. */
    public Rate dataRate(Phy phy) {
        Rate ofMcs = phy.mcsRate(dataMcs);
        return ofMcs != null ? ofMcs : phy.rateUpToKbps(dataRateKbps);
    }
}
