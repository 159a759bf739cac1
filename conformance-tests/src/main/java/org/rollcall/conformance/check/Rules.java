package org.rollcall.conformance.check;

import java.util.List;
import java.util.Set;

/** The rules that hold whatever the group protocol. Clauses are those of IEEE 802.11, by their titles. */
final class Rules {
    static final Rule FCS = new Rule("fcs", "The FCS is the CRC-32 of the frame", "802.11, FCS field");
    static final Rule LENGTH = new Rule(
            "length", "A frame is of version 0 and a known kind, and has that kind's length", "802.11, frame formats");
    static final Rule DURATION = new Rule(
            "duration", "An RTS, data or management frame reserves just what follows it", "802.11, Duration/ID field");
    static final Rule REPLY_DURATION = new Rule(
            "reply-duration",
            "A CTS or ACK carries on what is left of its request's reservation",
            "802.11, CTS and Ack frames");
    static final Rule REPLY_TIME =
            new Rule("reply-time", "A CTS or ACK starts a SIFS after its request", "802.11, SIFS");
    static final Rule ANSWER = new Rule(
            "answer",
            "Only a frame that asks for a CTS or ACK gets one, and only one",
            "802.11, acknowledgment procedure");
    static final Rule SPACING = new Rule(
            "spacing",
            "A station goes on after SIFS, or else waits DIFS after its own exchange",
            "802.11, interframe spaces");
    static final Rule CARRIER =
            new Rule("carrier", "A station begins an exchange only after DIFS of idle medium", "802.11, basic access");
    static final Rule NAV = new Rule(
            "nav",
            "A station neither begins an exchange nor sends a CTS inside another's reservation",
            "802.11, setting the NAV");
    static final Rule RETRY =
            new Rule("retry", "Retry is set on a repeated data frame, and on nothing else", "802.11, Retry subfield");
    static final Rule SEQUENCE = new Rule(
            "sequence", "A repeat keeps its number, and a new message takes another", "802.11, duplicate detection");
    static final Rule FRAGMENT = new Rule(
            "fragment", "Only unicast is split, into even fragments that go in order", "802.11, fragmentation");

    static final Rule AIFS = new Rule(
            "aifs", "QoS data for one station begins an access only after its category's AIFS", "802.11, EDCA");
    static final Rule TXOP =
            new Rule("txop", "A TXOP has frames of one category, and keeps to that one's limit", "802.11, EDCA");
    static final Rule AMPDU = new Rule(
            "a-mpdu",
            "An A-MPDU has one receiver and one Duration, only QoS data, and lasts at most 5,484 us",
            "802.11, A-MPDU operation");
    static final Rule BLOCK_ACK = new Rule(
            "block-ack",
            "A compressed BlockAck comes a SIFS after it is asked for, and names only frames that were sent",
            "802.11, block acknowledgment");
    static final Rule BLOCK_ACK_WINDOW = new Rule(
            "block-ack-window",
            "An A-MPDU that asks for a block ack stays within the window of an agreement",
            "802.11, block acknowledgment");
    static final Rule ASSOCIATION = new Rule(
            "association",
            "A station authenticates, then gets an association ID, and only then exchanges data with its access point",
            "802.11, authentication and association");

    static final List<Rule> ALL = List.of(
            FCS,
            LENGTH,
            DURATION,
            REPLY_DURATION,
            REPLY_TIME,
            ANSWER,
            SPACING,
            CARRIER,
            NAV,
            RETRY,
            SEQUENCE,
            FRAGMENT,
            AIFS,
            TXOP,
            AMPDU,
            BLOCK_ACK,
            BLOCK_ACK_WINDOW,
            ASSOCIATION);

    /** The holder of a TXOP goes on after SIFS or PIFS. An access point may begin after PIFS. */
    static final Set<Rule> RELAXED_IN_TXOP = Set.of(SPACING, CARRIER, NAV);

    /** A packet radio fills in these fields as it likes. */
    static final Set<Rule> VOID_ON_PACKET_RADIO = Set.of(DURATION, RETRY, SEQUENCE);

    private Rules() {}
}
