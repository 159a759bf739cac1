package org.rollcall.mac.protocol;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.RadioExtras;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.StationConfig;

/** The core of a station, as a protocol sees it. The methods that begin with {@code new} are for start only. */
public interface Mac {
    /** Stands for the index of a group that the station has no entry for. */
    int NO_GROUP = -1;

    long address();

    long bssid();

    long nowNanos();

    Phy phy();

    /** How long before its start a frame must be armed. */
    int leadNanos();

    /** The rate for data frames to a station or a group. */
    default Rate dataRate(long receiver) {
        return phy().rateOfKbps(dataRateKbps());
    }

    /** The rate for control and management frames, which every neighbour can read. */
    default Rate controlRate() {
        return phy().rateOfKbps(controlRateKbps());
    }

    /** The speed of the data rate for broadcast. */
    int dataRateKbps();

    int controlRateKbps();

    /** Of a CTS or an ACK at the control rate. */
    int replyAirtimeNanos();

    /** Of a message's data frame, at the rate for its destination. */
    default int dataAirtimeNanos(Message message) {
        return dataAirtimeNanos(message.destination(), message.length());
    }

    /** Of a data frame with a body this long, at the rate for its receiver. */
    default int dataAirtimeNanos(long receiver, int length) {
        return dataRate(receiver).airtimeNanos(length + Frames.DATA_OVERHEAD_BYTES);
    }

    /** The same at the rate for broadcast, for a plan that is made before any receiver is known. */
    int dataAirtimeNanos(int length);

    /** The optional parts of the radio. Their events come to {@link Machine}. */
    RadioExtras radio();

    /** The time that a signal takes over the longest link allowed for, and back. */
    int maxRoundTripNanos();

    /** See {@link StationConfig#doubleRangeLossCentiDb}. */
    int doubleRangeLossCentiDb();

    /** See {@link StationConfig#rangeCentimetres}. */
    int rangeCentimetres();

    /** See {@link StationConfig#coordinator}. */
    long coordinator();

    /** The most messages that the station holds. With 0, a sender needs no tables. */
    int maxMessages();

    /** See {@link StationConfig#maxMessageBytes}. */
    int maxMessageBytes();

    void count(Counter counter);

    /** Whether other stations may remember frames from an earlier life of this one. */
    boolean wasRestarted();

    /** The most stations that can be open members of one message. */
    int maxNeighbors();

    /** The most pairs of sender and destination that the station expects to hear. */
    int maxSources();

    /** The size of a table that has an entry for each {@link #groupIndex}. */
    int groupIndexes();

    /**
     * A number for a group that the station has joined or sent to, or for broadcast; else {@link #NO_GROUP}. It lasts
     * until {@link Machine#onGroupIndexReused}. A member of {@link org.rollcall.mac.frame.Address#ALL_GROUPS} has none
     * for the groups that it is in by that alone.
     */
    int groupIndex(long group);

    /** A uniform draw from 0 to {@code bound - 1}; the bound is positive. */
    int random(int bound);

    Channel newChannel(ChannelUser user);

    Unicast newUnicast(Unicast.Listener listener);

    Timer newTimer(Timer.Listener listener);

    /** Whether the station belongs to a group. Every station belongs to the broadcast address. */
    boolean isMemberOf(long group);

    /** How many neighbours are known to be in a group, one station apart. */
    int otherMembers(long group, long except);

    /** Whether the last message that was handed up from a sender to a group had this sequence number. */
    boolean hasMessage(long sender, long group, int sequenceNumber);

    /** Whether the NAV is idle, or was set only by this station's exchange. */
    boolean isNavClearFor(long station);

    /** Writes a message's data header, with Duration 0, and with Retry set if it has been on the air before. */
    Frame writeDataHeader(Frame into, Message message);

    /** Writes the header of an action frame, with a sequence number of its own. */
    Frame writeActionHeader(Frame into, long receiver);

    /**
     * Whether the station neither holds the channel nor has a frame armed. Ask before writing a reply: an armed
     * frame's bytes belong to the radio.
     */
    boolean canReply();

    /** Arms a frame that needs no channel access. It is dropped unless {@link #canReply} holds. */
    default void reply(Frame frame, Rate rate, long startNanos) {
        reply(frame, rate.kbps(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    void reply(Frame frame, int rateKbps, long startNanos);

    /**
     * Arms a CTS or an ACK, a SIFS after the request's end and with what is left of its Duration. It is dropped unless
     * {@link #canReply} holds.
     */
    void answer(int kind, long receiver, Frame request, long endNanos);

    /** As {@link #reply}, on a subchannel. */
    default void replyOn(int subchannel, Frame frame, Rate rate, long startNanos) {
        replyOn(subchannel, frame, rate.kbps(), startNanos);
    }

    /** The same, with the rate named by its speed. */
    void replyOn(int subchannel, Frame frame, int rateKbps, long startNanos);

    /** Drops the armed reply, if its start is at least the lead time away. */
    void cancelReply();

    /**
     * Hands up a data frame for a group, or a whole one for this station, through the duplicate filter, as the core does with those that no machine takes. It sends no ACK.
     *
     * @return whether the program above now has the message, from this copy or an earlier one
     */
    boolean accept(Frame data);

    /** Whether {@link #accept} would take a group's data frame. It is quicker, so that a reply can be armed first. */
    boolean wants(Frame data);

    /** Hands up a message that the protocol rebuilt, and has made sure is no duplicate. */
    void deliver(long source, long destination, byte[] bytes, int offset, int length);

    /**
     * Takes over one attempt at the unicast message that is contending, if it is for this receiver, needs no fragments and is no longer than this. Send it as a data frame, and then always call {@link #returnUnicast}.
     */
    @Nullable
    Message borrowUnicast(long receiver, int maxLength);

    /** Ends that attempt. A message that was not acknowledged goes on by DCF's rules. */
    void returnUnicast(boolean acknowledged);
}
