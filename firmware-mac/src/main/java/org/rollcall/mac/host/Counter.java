package org.rollcall.mac.host;

/** What a station counts. Those down to {@link #FCS_ERROR} are the standard's {@code dot11...Count}. */
public enum Counter {
    /** Acknowledged unicast frames, and group data frames sent. */
    TRANSMITTED_FRAGMENT,
    /** Group messages that went on the air. */
    GROUP_TRANSMITTED_FRAME,
    /** Unicast frames given up at a retry limit. */
    FAILED,
    /** Unicast messages acknowledged after at least one retry. */
    RETRY,
    /** Unicast messages acknowledged after more than one retry. */
    MULTIPLE_RETRY,
    FRAME_DUPLICATE,
    RTS_SUCCESS,
    RTS_FAILURE,
    ACK_FAILURE,
    /** Good data and management frames for this station or its groups. */
    RECEIVED_FRAGMENT,
    /** Group messages handed up. */
    GROUP_RECEIVED_FRAME,
    /** Unicast messages acknowledged, and group messages that went on the air. */
    TRANSMITTED_FRAME,
    FCS_ERROR,
    /** Frames with a good FCS that were too short, or of another protocol version. */
    UNREADABLE_FRAME,
    /** Frames that the radio would not send. */
    RADIO_REFUSAL,
    QUEUE_FULL,
    LIFETIME_EXPIRED,
    /** Neighbours or groups that found no room, and frames of streams that found none. */
    TABLE_FULL,
    /** Entries pushed out of a full duplicate filter. */
    DUPLICATE_EVICTION,
    /** Fragments left unacknowledged, since they could not be joined to the ones before. */
    FRAGMENT_DROPPED,
    BEACON_SENT,
    /** Stations that became neighbours by their beacons. */
    NEIGHBOR_LEARNT,
    /** Learnt neighbours that fell silent, or showed that they cannot hear this station. */
    NEIGHBOR_LOST,
    /** Associations and reassociations that succeeded. An access point counts those of all its stations. */
    ASSOCIATION,
    /** Associations that ended, other than by a stop of this station. */
    ASSOCIATION_LOST,
    /** Frames that only an associated station may send, from one that is not. */
    STRANGER_FRAME,
    /** Other stations' messages that an access point queued for the air. */
    RELAYED,
    /** Those that it had no room for. */
    RELAY_DROPPED
}
