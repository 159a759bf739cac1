package org.rollcall.mac.host;

import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;

/** A station's settings, and the sizes of its tables. The station keeps this object: do not change it afterwards. */
public final class StationConfig {
    /** A threshold that no frame reaches. */
    public static final int OFF = 65_535;

    public static final int MIN_FRAGMENT_THRESHOLD = 256;
    /** A round trip of 20 ms, which a Duration can still cover. */
    public static final int MAX_DISTANCE_METRES = 3_000_000;

    public static final long DEFAULT_BSSID = 0x0252_4300_0000L;

    /** The station's own MAC address. */
    public long address = Address.NONE;

    public long bssid = DEFAULT_BSSID;

    /**
     * Whether other stations may remember frames from this address. Leave it true unless this is known to be the
     * first start: it costs one short exchange with each station that a reliable message goes to.
     */
    public boolean restarted = true;

    /** The rate of data frames, in kb/s. 0 stands for the PHY's lowest. */
    public int dataRateKbps;

    /** The rate of control and management frames, in kb/s. 0 stands for the PHY's lowest. */
    public int controlRateKbps;

    /** Unicast frames longer than this, header and FCS included, use RTS/CTS. */
    public int rtsThresholdBytes = OFF;

    /** Unicast frames longer than this, header and FCS included, are split. Even, and at least 256. */
    public int fragmentThresholdBytes = OFF;

    /** Attempts for an RTS or a short frame, and rounds for a group protocol. */
    public int retryLimit = 7;

    /** Attempts for a frame longer than the RTS threshold. */
    public int longRetryLimit = 4;

    /** The age at which a message is given up. */
    public long lifetimeNanos = Clock.NEVER;

    /** The longest link that the waits for replies allow for. A reply from further off could be taken for another. */
    public int maxDistanceMetres = 1000;

    /** How much weaker a signal is at twice the decoding range, in hundredths of a dB. The default is for two rays. */
    public int doubleRangeLossCentiDb = 1205;

    /** How far its frames can be decoded; 0 if that is not known, or is not the same all round. */
    public int rangeCentimetres;

    /** The longest time between its beacons: 1 ms to a minute. With 0 it sends none, and knows only the neighbours that it is told of. */
    public long beaconIntervalNanos;

    /** How long a learnt neighbour may be silent before it is dropped. Longer than the beacon interval, and at most an hour. */
    public long neighborTimeoutNanos = 2_500_000_000L;

    /** The one station that opens contention-free periods. With none, each sender opens its own. */
    public long coordinator = Address.NONE;

    /** Messages accepted and not yet finished. Further ones are refused. */
    public int queueCapacity = 64;

    /** The longest message that can be sent, put together from fragments, or rebuilt from repairs. */
    public int maxMessageBytes = Frame.MAX_MSDU_BYTES;

    /** Stations in range, and others that are sent to. A further one replaces one that is gone, or is not learnt. */
    public int maxNeighbors = 32;

    /** Groups that are joined, sent to, or known of. Further ones are refused. */
    public int maxGroups = 4;

    /** The most members that one message may name in {@link SendOptions#expected}. */
    public int maxExpected = 32;

    /** Pairs of sender and destination that the duplicate filter must remember. Past that, the oldest may go. */
    public int duplicateEntries = 64;

    /** Senders whose fragments can be collected at once. Past that, the oldest loses its buffer. */
    public int reassemblyBuffers = 3;
}
