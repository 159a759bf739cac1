package org.rollcall.mac.multicast.rollcall.late;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.multicast.rollcall.frames.Findings;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Calls;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Recipient;

/** A sender's side: writes each late call with a timetable for its answers, and reads the reports. */
public final class LateCaller {
    /** From so many senders on, a report that answers many of them is worth waiting for. */
    public static final int MANY_SENDERS = 6;

    /** Answers are this many times their own length apart, so that few wait for the channel together. */
    private static final int SPACING = 2;

    /** For so many answers a lone steady sender keeps quiet, and they come nearly back to back. */
    private static final int MANY_ANSWERS = 40;

    /** Answers are held back for at most this part of a message's lifetime. */
    private static final int LIFETIME_SHARES = 4;

    /** The losses that are remembered are those of about so many answers. */
    private static final int ANSWERS_REMEMBERED = 4096;

    /** Among many senders, reports that have no time to spread come in a rush and collide, so each counts for so many
     * unless copies mend that. */
    private static final int RUSH_WEIGHT = 5;

    private final Mac mac;
    private final AirShare share;
    private final Frame frame;
    private final Findings findings = new Findings();
    private final RoundTrip roundTrip = new RoundTrip();
    private final Bitmap scratch = new Bitmap();

    /** From the last call's start until its last answer is due to be sent. */
    private long timetableNanos;

    // When a steady sender keeps quiet for many answers.
    private boolean isHushed;
    private long quietFromNanos;
    private long quietToNanos;

    private long lastAnswersNanos;
    private int copies;
    private int weight = 1;

    /** For each answer to the last call. */
    private long prepaidNanos;

    private int groupSize;
    private int answersAsked;
    private int answersHeard;

    public LateCaller(Mac mac, AirShare share) {
        this.mac = mac;
        this.share = share;
        int mostBytes =
                fixedBytes() + Question.mostBytes(Call.MOST_WINDOWS) + LateFrames.TAG_BYTES * mac.maxNeighbors();
        frame = new Frame(mac.maxMessages() == 0 ? 0 : Math.min(mostBytes, LateFrames.longestBytes(mac)));
    }

    public int mostWindows() {
        int room = LateFrames.longestBytes(mac) - fixedBytes() - Question.mostBytes(0);
        return Math.min(Call.MOST_WINDOWS, room / (Question.mostBytes(1) - Question.mostBytes(0)));
    }

    public long roundTripNanos() {
        return roundTrip.meanNanos();
    }

    /** The air that one answer from each member of the last group to be called takes. */
    public long answersNanos() {
        return (long) groupSize * answerNanos();
    }

    public boolean hasManyMembers() {
        return groupSize >= MANY_ANSWERS;
    }

    public int answerNanos() {
        int bytes = Frames.headerBytes() + VendorAction.PREFIX_BYTES + LateFrames.FINDINGS + Findings.briefBytes(1);
        return mac.sendingNanos(bytes, mac.controlRate());
    }

    /** About how much of the air the answers of so many members take, in a crowd. They cost less where there is time to share reports. */
    public long askingNanos(int members, long lifetimeNanos) {
        long aloneNanos = (long) members * answerNanos();
        if (share.senders() < MANY_SENDERS) {
            return aloneNanos;
        }
        if (isRushed(aloneNanos, lifetimeNanos)) {
            return rushWeight() * aloneNanos;
        }
        int entryNanos =
                answerNanos() - mac.sendingNanos(Frames.headerBytes() + VendorAction.PREFIX_BYTES, mac.controlRate());
        return Math.min(aloneNanos, 2L * members * entryNanos + aloneNanos / share.senders());
    }

    /** While many answers are on the air, the end of that time; or else a time that has passed. Data would collide with them. */
    public long quietUntilNanos() {
        return mac.nowNanos() >= quietFromNanos ? quietToNanos : Long.MIN_VALUE;
    }

    /** See {@link AirShare#stretch}. */
    public int stretch() {
        return share.stretch();
    }

    /** The air that the answers to the last call take. */
    public long lastAnswersNanos() {
        return lastAnswersNanos;
    }

    /** How often the last call is to be sent. */
    public int copies() {
        return copies;
    }

    /** The length of the frame that {@link #write} would give, for a program that is not steady. */
    public int bytes(Call call) {
        int bytes = fixedBytes() + Question.bytes(call, scratch);
        int due = call.dueCount();
        return bytes + (lists(call, bytes, due, share.senders() >= MANY_SENDERS) ? due * LateFrames.TAG_BYTES : 0);
    }

    /** The frame is valid until the next call. */
    public Frame write(Call call, boolean isSteady, int horizon) {
        int due = call.dueCount();
        groupSize = call.isFirst() ? due : groupSize;
        long airNanos = (long) due * answerNanos();
        boolean isShared = !isSteady && share.senders() >= MANY_SENDERS;
        long waitNanos = isShared ? Math.min(share.timeFor(airNanos), longestWaitNanos(call.lifetimeNanos())) : 0;
        isHushed = isSteady && due >= MANY_ANSWERS && !share.isCrowd();
        long spreadNanos = Math.min(
                Math.max(waitNanos, due > 1 ? (isHushed ? airNanos + airNanos / 8 : SPACING * airNanos) : 0),
                LateFrames.LONGEST_NANOS);
        copies = isSteady && share.stretch() == 1 ? copiesFor(due, airNanos) : 1;
        spreadNanos = copies > 1 ? Math.max(spreadNanos, (long) SPACING * answerNanos()) : spreadNanos;
        // Paid ahead, or else answers that are lost, or come too late to be matched, would cost nothing.
        prepaidNanos = isShared && due > 0 ? askingNanos(due, call.lifetimeNanos()) / due : 0;
        share.spend(due * prepaidNanos, mac.nowNanos());
        weight = isShared && share.isCrowd() && isRushed(airNanos, call.lifetimeNanos()) ? rushWeight() : 1;
        timetableNanos = waitNanos + copies * spreadNanos;
        lastAnswersNanos = airNanos;
        countAsked(due * copies);

        int body = LateFrames.begin(frame, mac, call.outflow().destination(), CodePoints.ACTION_LATE_CALL);
        LateFrames.writeNanos(frame, body + LateFrames.WAIT, waitNanos);
        LateFrames.writeNanos(frame, body + LateFrames.SPREAD, spreadNanos);
        frame.writeByte(body + LateFrames.COPIES, copies);
        frame.setLength(body + LateFrames.QUESTION);
        Question.append(frame, call, horizon, scratch);
        if (lists(call, frame.length(), due, isShared)) {
            for (Recipient member = call.nextDue(0); member != null; member = call.nextDue(member.index() + 1)) {
                frame.writeShort(frame.length(), LateFrames.tagOf(member.address()));
                frame.setLength(frame.length() + LateFrames.TAG_BYTES);
            }
        }
        return frame;
    }

    /** The call that was last written is going out. */
    public void onSent(Call call, Calls calls) {
        long nowNanos = mac.nowNanos();
        roundTrip.onCall(nowNanos);
        if (isHushed && nowNanos >= quietToNanos) {
            quietFromNanos = nowNanos + roundTrip.meanNanos() / 2 + roundTrip.lagNanos() / 8;
            quietToNanos = quietFromNanos + timetableNanos;
        }
        long driftNanos = Durations.driftNanos(timetableNanos);
        calls.onSentLate(call, timetableNanos + driftNanos, roundTrip.timeoutNanos(nowNanos));
        share.spend((long) copies * mac.sendingNanos(frame.length(), mac.controlRate()), nowNanos);
    }

    /** Returns whether the frame is a report that answers a call of this station. */
    public boolean onFrame(Frame report, Calls calls) {
        if (mac.maxMessages() == 0
                || !VendorAction.is(report, CodePoints.ACTION_REPORT)
                || (Frames.destination(report) != mac.address() && report.receiver() != Address.BROADCAST)) {
            return false;
        }
        int entries = 0;
        int own = 0;
        int at = report.bodyOffset() + VendorAction.PREFIX_BYTES;
        while (at + LateFrames.FINDINGS <= report.length()) {
            int end = at + LateFrames.FINDINGS + report.readByte(at + LateFrames.LENGTH);
            entries++;
            if (end <= report.length() && report.readShort(at) == LateFrames.tagOf(mac.address())) {
                own += take(report, at, end, calls) ? 1 : 0;
            }
            at = end;
        }
        if (own > 0) {
            long eachNanos = (long) mac.sendingNanos(report.length(), mac.controlRate()) * weight / entries;
            share.spend(own * Math.max(0, eachNanos - prepaidNanos), mac.nowNanos());
        }
        return own > 0;
    }

    /** Where reports are shared among senders, a list of most members costs more than the answers that it saves. */
    private boolean lists(Call call, int bytes, int due, boolean isShared) {
        return bytes + due * LateFrames.TAG_BYTES <= frame.bytes().length
                && (!isShared || 2 * due < call.roll().size() || due < MANY_SENDERS);
    }

    private boolean take(Frame report, int at, int end, Calls calls) {
        Call call = calls.find(report.readInt(at + LateFrames.NUMBER));
        if (call == null
                || findings.take(report, at + LateFrames.FINDINGS, end, report.transmitter(), call, calls) == null) {
            return false;
        }
        answersHeard++;
        long tripNanos =
                Math.max(0, mac.nowNanos() - call.sentNanos() - LateFrames.readNanos(report, at + LateFrames.HELD));
        roundTrip.onSample(tripNanos);
        roundTrip.onLag(calls.onRoundTrip(call, tripNanos, roundTrip.lagNanos()));
        return true;
    }

    /** One lost answer holds a steady program up for a round trip, so each is sent again while that costs less than it is likely to save. */
    private int copiesFor(int due, long airNanos) {
        long lost = Math.max(0, answersAsked - answersHeard);
        // Of 1024 calls, those that will miss an answer; it passes 1024 where several are missed.
        long missed = 1024L * due * lost / Math.max(1, answersAsked);
        int count = 1;
        while (count < LateFrames.MOST_COPIES) {
            long fewer = missed * lost / Math.max(1, answersAsked);
            long savedNanos =
                    (1024 * missed / (1024 + missed) - 1024 * fewer / (1024 + fewer)) * roundTrip.meanNanos() / 1024;
            if (savedNanos <= airNanos) {
                break;
            }
            missed = fewer;
            count++;
        }
        return count;
    }

    private void countAsked(int answers) {
        if (answersAsked >= ANSWERS_REMEMBERED) {
            answersAsked -= answersAsked / 16;
            answersHeard -= answersHeard / 16;
        }
        answersAsked += answers;
    }

    private int rushWeight() {
        return share.hasCopies() ? 1 : RUSH_WEIGHT;
    }

    private boolean isRushed(long answersNanos, long lifetimeNanos) {
        return share.timeFor(answersNanos) > longestWaitNanos(lifetimeNanos);
    }

    private static long longestWaitNanos(long lifetimeNanos) {
        return Math.min(lifetimeNanos, LateFrames.LONGEST_NANOS) / LIFETIME_SHARES;
    }

    private static int fixedBytes() {
        return Frames.headerBytes() + LateFrames.QUESTION;
    }
}
