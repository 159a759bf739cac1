package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** What a sender has learnt of each member from its answers and silences, whatever their window. */
public final class Attendance {
    /** Up to so many small members cost less as repeats than as small windows for all. */
    private static final int SMALL_ONES_REPEATED = 6;

    /** A member that loses this many first copies in 256 is likelier to have missed a message than to be gone. */
    private static final int HEAVY_LOSS = 64;

    /** How long a weak member gets no repairs of its own. */
    private static final long WEAK_NANOS = 1_000_000_000;

    /** The retry limit's worth of late calls is enough, once they have gone unanswered for this long. */
    private static final long LONGEST_SILENCE_NANOS = 1_000_000_000;

    /** The habit is the sum of about so many runs of silences, each ended by an answer. */
    private static final int HABIT_RUNS = 8;

    private static final int LONGEST_TELLING_RUN = 16;

    private final Roll roll;
    private final Column window;
    private final Column decoders;
    private final Column isInOrder;
    private final Column loss;
    private final Column weakUntilNanos;

    /** When it last answered, or a silence was last held against it. */
    private final Column judgedNanos;

    private final Column silentSinceNanos;
    private final Column run;
    private final Column habit;

    // Of the message that was last fitted.
    private final int[] smallest = new int[SMALL_ONES_REPEATED + 1];
    private int fittedDecoders;

    Attendance(Roll roll) {
        this.roll = roll;
        window = roll.newColumn();
        decoders = roll.newColumn();
        isInOrder = roll.newColumn();
        loss = roll.newColumn();
        weakUntilNanos = roll.newColumn();
        judgedNanos = roll.newColumn();
        silentSinceNanos = roll.newColumn();
        run = roll.newColumn();
        habit = roll.newColumn();
    }

    void onAnswer(Recipient member, Status status, long nowNanos) {
        member.onAnswer();
        window.set(member, status.window);
        decoders.set(member, status.decoders);
        isInOrder.set(member, status.isInOrder ? 1 : 0);
        loss.set(member, status.loss);
        judgedNanos.set(member, nowNanos);
        habit.set(
                member,
                habit.get(member) * (HABIT_RUNS - 1) / HABIT_RUNS + Math.min(run.get(member), LONGEST_TELLING_RUN));
        run.set(member, 0);
    }

    /**
     * Holds an unanswered call against a member, unless it has been judged since that call went out. One that often needs
     * several calls gets more of them.
     *
     * @param patience how many retry limits' worth of silences are borne
     * @return whether it is to be given up
     */
    boolean onSilence(Recipient member, Call call, int retryLimit, int patience, long nowNanos) {
        if (call.sentNanos < judgedNanos.get(member)) {
            return member.isAside(nowNanos);
        }
        judgedNanos.set(member, nowNanos);
        if (run.get(member) == 0) {
            silentSinceNanos.set(member, nowNanos);
        }
        run.set(member, run.get(member) + 1);
        boolean isOverdue = call.isLate && nowNanos - silentSinceNanos.get(member) > LONGEST_SILENCE_NANOS;
        return member.onSilence(
                member.wasAside() || isOverdue ? retryLimit : patience * retryLimit + (int) habit.get(member),
                nowNanos);
    }

    boolean canHold(Recipient member, int span) {
        return window.get(member) >= span;
    }

    boolean losesHeavily(Recipient member) {
        return loss.get(member) >= HEAVY_LOSS;
    }

    boolean isWeak(Recipient member, long nowNanos) {
        return nowNanos < weakUntilNanos.get(member);
    }

    void setWeak(Recipient member, boolean isWeak, long nowNanos) {
        weakUntilNanos.set(member, isWeak ? nowNanos + WEAK_NANOS : 0);
    }

    /** The longest window that suits a message's members. One that has not answered yet is taken to hold one of any length. */
    int fit(Message message, boolean isSplit) {
        int needed = Bitmap.SIZE;

        for (int rank = 0; rank < smallest.length; rank++) {
            smallest[rank] = Bitmap.SIZE;
        }
        fittedDecoders = Integer.MAX_VALUE;
        for (int index = 0; index < message.memberCount(); index++) {
            Recipient member = roll.find(message.member(index));
            if (member == null || (window.get(member) == 0 && !member.wasAside())) {
                fittedDecoders = 1;
            } else if (decoders.get(member) > 0 && !member.wasAside()) {
                int size = (int) window.get(member);
                needed = isSplit || isInOrder.get(member) != 0 ? Math.min(needed, size) : needed;
                rank(size);
                fittedDecoders = Math.min(fittedDecoders, (int) decoders.get(member));
            }
        }
        return Math.min(needed, smallest[SMALL_ONES_REPEATED]);
    }

    /** How many windows every member of the message that was last fitted can hold. */
    int fittedDecoders() {
        return fittedDecoders;
    }

    private void rank(int size) {
        int rest = size;
        for (int rank = 0; rank < smallest.length; rank++) {
            int larger = Math.max(smallest[rank], rest);
            smallest[rank] = Math.min(smallest[rank], rest);
            rest = larger;
        }
    }
}
