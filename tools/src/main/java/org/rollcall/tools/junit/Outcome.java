package org.rollcall.tools.junit;

import java.util.stream.Collectors;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;
import org.rollcall.sim.api.Result;
import org.rollcall.tools.format.Json;

/** Assertions on what became of one message. Each throws an {@link AssertionError} that gives the whole outcome. */
public record Outcome(Result result) {
    /** The message had members, and each of them confirmed it. */
    public Outcome assertAllConfirmed() {
        return require(
                !result.members().isEmpty()
                        && result.members().stream().allMatch(member -> member.claim() == Claim.CONFIRMED),
                "every member to be confirmed");
    }

    public Outcome assertConfirmed(String... members) {
        return assertClaim(Claim.CONFIRMED, members);
    }

    public Outcome assertFailed(String... members) {
        return assertClaim(Claim.FAILED, members);
    }

    /** Each of these stations is in the outcome with this claim. */
    public Outcome assertClaim(Claim claim, String... members) {
        if (members.length == 0) {
            throw new IllegalArgumentException("name at least one member");
        }
        for (String name : members) {
            if (result.admission() == Admission.ACCEPTED
                    && result.members().stream()
                            .noneMatch(member -> member.name().equals(name))) {
                throw new AssertionError("expected " + name + " to be " + Json.nameOf(claim)
                        + ", but it is not in the outcome: the sender knows no such member, and " + describe());
            }
            require(
                    result.members().stream().anyMatch(member -> member.name().equals(name) && member.claim() == claim),
                    name + " to be " + Json.nameOf(claim));
        }
        return this;
    }

    /** The station did not take the message, for this reason. */
    public Outcome assertRefused(Admission reason) {
        return require(result.admission() == reason, "a refusal as " + Json.nameOf(reason));
    }

    private Outcome require(boolean holds, String expected) {
        if (!holds) {
            throw new AssertionError("expected " + expected + ", but " + describe());
        }
        return this;
    }

    private String describe() {
        if (result.admission() != Admission.ACCEPTED) {
            return "the message was refused as " + Json.nameOf(result.admission());
        }
        return result.members().isEmpty()
                ? "the message had no members"
                : result.members().stream()
                        .map(member -> member.name() + " is " + Json.nameOf(member.claim())
                                + (member.reason() == Reason.NONE ? "" : " (" + Json.nameOf(member.reason()) + ")"))
                        .collect(Collectors.joining(", "));
    }
}
