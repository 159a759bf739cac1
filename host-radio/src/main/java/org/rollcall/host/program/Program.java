package org.rollcall.host.program;

import java.util.OptionalInt;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;

/** What sends messages of its own from above a station. All calls come on the station's thread. */
public interface Program {
    /** What a program may do, during a step. */
    interface Actions {
        /** The id is negative, so that it is none of the medium's. */
        Admission send(int id, long destination, byte[] bytes, SendOptions options);

        /** So many messages were refused before they came to the station. */
        void countRefused(long destination, int count);

        /** Returns false if the table of groups is full. */
        boolean setMember(long group, boolean member);

        void moveTo(int xCentimetres, int yCentimetres, OptionalInt zCentimetres);
    }

    /** The scenario has a station or a group of this name. These come before each start. A program may move a movable one. */
    void onName(String name, long address, boolean movable);

    /** A new MAC has started, which remembers nothing. The program may keep so many messages in it. */
    void onBoot(long address, int room);

    /** Comes before {@link #onBoot} if the MAC has that room for each access category. */
    default void onCategories() {}

    /** Whether it has something to do, for which it needs a step. */
    boolean wantsStep();

    /** Its turn, at the end of a step. */
    void act(Actions actions);

    void onDelivered(long source, long destination, byte[] bytes, int offset, int length);

    void onOutcome(Outcome outcome);

    /** Its radio got a good frame, whoever that was for. */
    default void onHeard(byte[] frame, int length, int rssiCentiDbm) {}

    /**
     * In a network with access points, the station's link has come up or gone down. An access point's is up while it runs.
     *
     * @param accessPoint the one that it has now, or {@code Address.NONE} if the link is down
     */
    default void onLink(long accessPoint) {}

    /** Whether it wants the unicast messages between other stations. A change takes effect as a step ends. */
    default boolean overhears() {
        return false;
    }

    default void onOverheard(long source, long destination, byte[] bytes) {}
}
