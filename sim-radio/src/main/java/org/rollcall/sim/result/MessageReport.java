package org.rollcall.sim.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;

/**
 * One message, with what its sender claimed and what really happened.
 *
 * @param number counts the sender's offers from 1
 * @param to a station, a group, or "broadcast"
 * @param finishedNanos null unless it finished
 * @param outOfRange the running members that it was for besides its audience
 */
public record MessageReport(
        String flow,
        String from,
        long number,
        String to,
        State state,
        long offeredNanos,
        @Nullable Long finishedNanos,
        List<String> audience,
        List<String> outOfRange,
        List<MemberClaim> members,
        List<Delivery> deliveries) {

    /** How far it got. */
    public enum State {
        REFUSED,
        PENDING,
        FINISHED
    }

    /** One line of its outcome. */
    public record MemberClaim(String name, long address, Claim claim, Reason reason) {}

    /** One time that it was handed up. */
    public record Delivery(String name, long nanos) {}
}
