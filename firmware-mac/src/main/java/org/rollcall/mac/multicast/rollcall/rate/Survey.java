package org.rollcall.mac.multicast.rollcall.rate;

import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** Works out from the first answers about a window how its rate suits the members that must be served. */
final class Survey {
    /** A member is lost once it has had under a quarter of so many messages in a row. */
    private static final int LOST_MESSAGES = 8;

    /** A member that is beyond the reach of the slowest rate counts again when the calls are this much stronger. */
    private static final int NEARER_DB = 3;

    /** One that has lately left so many calls at the control rate unanswered would be lost at any rate. */
    private static final int TELLING_SILENCES = 4;

    /** Deliveries are sorted into so many steps. */
    private static final int STEPS = 64;

    private final Column answeredNanos;
    private final Column loss;
    private final Column rssiDbm;
    private final Column passedCall;
    private final Column missedRun;
    private final Column silences;
    private final Column isBeyondReach;
    private final Column beyondReachDbm;

    /** How many members have each step of delivery. Those that are lost have the first. */
    private final int[] members = new int[STEPS + 2];

    private int counted;
    private int passed;
    private int leftBehind;
    private int wanted;
    private int step;
    private int weakestDbm;
    private boolean hasGivenUp;

    Survey(Roll roll) {
        answeredNanos = roll.newColumn();
        loss = roll.newColumn();
        rssiDbm = roll.newColumn();
        passedCall = roll.newColumn();
        missedRun = roll.newColumn();
        silences = roll.newColumn();
        isBeyondReach = roll.newColumn();
        beyondReachDbm = roll.newColumn();
    }

    void onAnswer(Recipient member, Status status, long nowNanos) {
        answeredNanos.set(member, nowNanos);
        loss.set(member, status.loss);
        rssiDbm.set(member, status.rssiDbm);
    }

    void onSilence(Recipient member) {
        silences.set(member, silences.get(member) + 1);
    }

    /** The member says that it heard enough of the trial before this call. */
    void onPassed(Recipient member, Call call) {
        passedCall.set(member, keyOf(call.number()));
    }

    /** Reads the answers to a window's first call. Returns false if there were none. */
    boolean take(Flight flight, Call call, boolean isSlowest) {
        for (int index = 0; index < members.length; index++) {
            members[index] = 0;
        }
        counted = 0;
        hasGivenUp = false;
        weakestDbm = Byte.MAX_VALUE;
        passed = 0;
        leftBehind = 0;
        Roll roll = flight.window().roll();
        for (int index = 0; index < roll.size(); index++) {
            if (answeredNanos.get(roll.get(index)) > call.sentNanos()) {
                count(roll.get(index), flight, call, isSlowest);
            }
        }
        wanted = flight.quorum() == 0 ? counted : Math.min(counted, flight.quorum());
        step = members.length;
        for (int served = 0; served < wanted; served += members[step]) {
            step--;
        }
        if (flight.quorum() > 0 && counted >= flight.quorum() && step > 0) {
            leftBehind = Math.max(0, flight.members() - counted) + members[0];
        }
        return counted > 0;
    }

    /** Whether a member that must be served gets next to nothing. */
    boolean isLost() {
        return step == 0;
    }

    /** The share of the first copies that the worst such member gets, in parts of {@link Climb#ALL}. */
    int delivery() {
        return Math.max(0, step - 1) * Climb.ALL / STEPS;
    }

    /** The level of the call at the member that heard it most faintly. */
    int weakestDbm() {
        return weakestDbm;
    }

    /** Whether a member has just proved to be beyond the reach of the slowest rate. */
    boolean hasGivenUp() {
        return hasGivenUp;
    }

    boolean hasPassed() {
        return passed >= wanted;
    }

    /** The members for which the rate is not lowered, though they get next to nothing, or the quorum answered without them. */
    int leftBehind() {
        return leftBehind;
    }

    private void count(Recipient member, Flight flight, Call call, boolean isSlowest) {
        int messages = flight.messages();
        int lack = flight.lackOf(member);
        // One that has been set aside for its weakness states no lack.
        boolean hasMissed = 4 * lack > 3 * messages || (lack == 0 && 4 * loss.get(member) > 3 * Climb.ALL);
        missedRun.set(member, hasMissed ? missedRun.get(member) + messages : 0);
        boolean isLost = missedRun.get(member) >= LOST_MESSAGES;
        boolean isHardlyHeard = silences.get(member) >= TELLING_SILENCES;
        silences.set(member, Math.min(silences.get(member), 4 * TELLING_SILENCES) / 2);
        if (isLost && isSlowest) {
            hasGivenUp |= isBeyondReach.get(member) == 0;
            isBeyondReach.set(member, 1);
            beyondReachDbm.set(member, rssiDbm.get(member));
        } else if (loss.get(member) < Climb.ALL / 2 || rssiDbm.get(member) >= beyondReachDbm.get(member) + NEARER_DB) {
            isBeyondReach.set(member, 0);
        }
        if (isBeyondReach.get(member) != 0 || (hasMissed && isHardlyHeard)) {
            leftBehind++;
            return;
        }
        // What it lacks of a long window is fresher than its loss, which is a mean.
        int share = Climb.ALL - (int) loss.get(member);
        share = messages >= LOST_MESSAGES ? Math.min(share, Climb.ALL * (messages - lack) / messages) : share;
        members[isLost ? 0 : 1 + Math.max(0, share) * STEPS / Climb.ALL]++;
        counted++;
        weakestDbm = Math.min(weakestDbm, (int) rssiDbm.get(member));
        passed += passedCall.get(member) == keyOf(call.number()) ? 1 : 0;
    }

    /** Never 0, which a new member's column holds. */
    private static long keyOf(int callNumber) {
        return 2L * callNumber + 1;
    }
}
