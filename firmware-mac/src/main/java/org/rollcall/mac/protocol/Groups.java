package org.rollcall.mac.protocol;

/** What the station knows of groups and their members. */
public interface Groups {
    /**
     * A number for a group that the station has joined or sent to, or for broadcast; else {@link Mac#NO_GROUP}. It lasts
     * until {@link Machine#onGroupIndexReused}. A member of {@link org.rollcall.mac.frame.Address#ALL_GROUPS} has none
     * for the groups that it is in by that alone.
     */
    int groupIndex(long group);

    /** Whether the station belongs to a group. Every station belongs to the broadcast address. */
    boolean isMemberOf(long group);

    /** How many neighbours are known to be in a group, one station apart. */
    int otherMembers(long group, long except);
}
