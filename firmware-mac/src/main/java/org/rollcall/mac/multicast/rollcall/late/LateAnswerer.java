package org.rollcall.mac.multicast.rollcall.late;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.VendorAction;
import org.rollcall.mac.multicast.rollcall.frames.Findings;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.multicast.rollcall.frames.RepairReader;
import org.rollcall.mac.multicast.rollcall.frames.Streams;
import org.rollcall.mac.multicast.rollcall.receive.Inflow;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.window.Bitmap;

/** A member's side: keeps the late calls that it has heard, and answers as many as it can in each report. */
public final class LateAnswerer implements PacketChannel.User, Timer.Listener {
    /** Beyond one for each stream, since a stream may have several calls on their way. */
    private static final int SPARE = 4;

    private static final int DRAW_STEPS = 1024;

    private final Mac mac;
    private final Streams streams;
    private final RepairReceiver receiver;
    private final Status own;
    private final boolean addressesCaller;
    private final Pending[] pending;
    private final Timer timer;
    private final Frame report;
    private final Question heard = new Question();
    private final Findings findings = new Findings();
    private final Bitmap scratch = new Bitmap();
    private @Nullable PacketChannel channel;
    private int size;

    private static final class Pending {
        final Question question = new Question();

        /** From when the frames that were sent before the call can be taken to have come. */
        long settledNanos;

        long dueNanos = Clock.NEVER;
        long spreadNanos;
        int copiesLeft;
        boolean isAnswered;
        int rssiCentiDbm;
    }

    /** {@code addressesCaller} says whether a report for one sender names it, so that a link can spare the others. Its receiver is a group all the same,
     * or else a Wi-Fi card would reserve time for an ACK. */
    public LateAnswerer(
            Mac mac, Streams streams, int streamCount, RepairReceiver receiver, Status own, boolean addressesCaller) {
        this.mac = mac;
        this.streams = streams;
        this.receiver = receiver;
        this.own = own;
        this.addressesCaller = addressesCaller;
        pending = new Pending[streamCount + SPARE];
        for (int index = 0; index < pending.length; index++) {
            pending[index] = new Pending();
        }
        timer = mac.newTimer(this);
        int mostBytes = Frames.headerBytes()
                + VendorAction.PREFIX_BYTES
                + streamCount * (LateFrames.FINDINGS + Findings.mostBytes(1))
                + Findings.mostBytes(Call.MOST_WINDOWS);
        report = new Frame(Math.min(mostBytes, LateFrames.longestBytes(mac)));
    }

    /** For start only. */
    public void sendOn(PacketChannel reports) {
        channel = reports;
    }

    /**
     * Returns whether the frame is a late call, whoever it is for.
     *
     * @param settlingNanos how long after it a frame may come that was sent before it
     */
    public boolean onFrame(Frame frame, int rssiCentiDbm, long settlingNanos) {
        if (!VendorAction.is(frame, CodePoints.ACTION_LATE_CALL)) {
            return false;
        }
        int body = frame.bodyOffset();
        int tags = Question.end(frame, body + LateFrames.QUESTION);
        if (tags < 0
                || Address.isGroup(frame.transmitter())
                || !RepairReader.isFor(mac, frame.receiver())
                || !streams.hasRoomFor(
                        frame.transmitter(), frame.receiver(), Question.life(frame, body + LateFrames.QUESTION))) {
            return true;
        }
        heard.read(frame, body + LateFrames.QUESTION, frame.transmitter(), streams, receiver, scratch);
        long spreadNanos = LateFrames.readNanos(frame, body + LateFrames.SPREAD);
        long turnNanos = turnNanos(frame, tags, spreadNanos);
        Pending entry = turnNanos < 0 ? null : entryForNew();
        if (entry != null) {
            entry.question.copy(heard);
            entry.settledNanos = mac.nowNanos() + settlingNanos;
            entry.dueNanos = entry.settledNanos + LateFrames.readNanos(frame, body + LateFrames.WAIT) + turnNanos;
            entry.spreadNanos = spreadNanos;
            entry.copiesLeft = Math.min(frame.readByte(body + LateFrames.COPIES), LateFrames.MOST_COPIES);
            entry.isAnswered = false;
            entry.rssiCentiDbm = rssiCentiDbm;
            plan();
        }
        return true;
    }

    @Override
    public void onTimer() {
        plan();
    }

    @Override
    public void onReady(long earliestNanos) {
        LateFrames.begin(report, mac, Address.BROADCAST, CodePoints.ACTION_REPORT);
        long caller = Address.NONE;
        // Those that are due go first, and then any that can ride along.
        for (int pass = 0; pass < 2; pass++) {
            for (int index = 0; index < size; index++) {
                Pending entry = pending[index];
                Inflow inflow = entry.question.inflow();
                boolean goes = pass == 0
                        ? entry.dueNanos <= mac.nowNanos()
                        : !entry.isAnswered && entry.settledNanos <= mac.nowNanos();
                if (goes && inflow != null && append(entry, inflow)) {
                    caller = caller == Address.NONE || caller == inflow.sender() ? inflow.sender() : Address.BROADCAST;
                }
            }
        }
        if (addressesCaller && caller != Address.NONE && caller != Address.BROADCAST) {
            report.setReceiver(CodePoints.CONCEALMENT);
            report.setAddress3(caller);
        }
        requireNonNull(channel).send(report, report.bytes(), 0, 0, mac.controlRate());
    }

    @Override
    public void onSent() {
        plan();
    }

    /** This member's time in the spread: by its place in the list, or by chance if there is none. -1 if it is not asked. */
    private long turnNanos(Frame call, int tags, long spreadNanos) {
        int count = (call.length() - tags) / LateFrames.TAG_BYTES;
        for (int index = 0; index < count; index++) {
            if (call.readShort(tags + index * LateFrames.TAG_BYTES) == LateFrames.tagOf(mac.address())) {
                return spreadNanos * index / count;
            }
        }
        return count > 0 ? -1 : spreadNanos * mac.random(DRAW_STEPS) / DRAW_STEPS;
    }

    /** Null if the call in hand has been heard before. Calls that are done with make room first, and then the oldest. */
    private @Nullable Pending entryForNew() {
        Pending leastNeeded = null;
        for (int index = 0; index < size; index++) {
            Pending entry = pending[index];
            if (entry.question.number() == heard.number() && entry.question.inflow() == heard.inflow()) {
                return null;
            }
            boolean isDone = entry.dueNanos == Clock.NEVER;
            boolean wasDone = leastNeeded != null && leastNeeded.dueNanos == Clock.NEVER;
            if (leastNeeded == null || (isDone == wasDone ? entry.settledNanos < leastNeeded.settledNanos : isDone)) {
                leastNeeded = entry;
            }
        }
        return size < pending.length ? pending[size++] : leastNeeded;
    }

    /** Returns false if the report is full. Only its first entry may go without some of its bitmaps. */
    private boolean append(Pending entry, Inflow inflow) {
        int at = report.length();
        int room = report.bytes().length;
        boolean isFirst = at == report.bodyOffset() + VendorAction.PREFIX_BYTES;
        if (!isFirst && at + LateFrames.FINDINGS + Findings.mostBytes(entry.question.count()) > room) {
            return false;
        }
        report.writeShort(at, LateFrames.tagOf(inflow.sender()));
        report.writeInt(at + LateFrames.NUMBER, entry.question.number());
        LateFrames.writeNanos(report, at + LateFrames.HELD, mac.nowNanos() - entry.settledNanos);
        report.setLength(at + LateFrames.FINDINGS);
        findings.append(report, room, entry.question, receiver, own, entry.rssiCentiDbm);
        report.writeByte(at + LateFrames.LENGTH, report.length() - at - LateFrames.FINDINGS);
        entry.isAnswered = true;
        entry.dueNanos = --entry.copiesLeft > 0 ? entry.dueNanos + entry.spreadNanos : Clock.NEVER;
        return true;
    }

    private void plan() {
        long earliest = Clock.NEVER;
        for (int index = 0; index < size; index++) {
            Pending entry = pending[index];
            entry.dueNanos = entry.question.inflow() == null ? Clock.NEVER : entry.dueNanos;
            earliest = Math.min(earliest, entry.dueNanos);
        }
        timer.set(earliest > mac.nowNanos() ? earliest : Clock.NEVER);
        if (earliest <= mac.nowNanos()) {
            requireNonNull(channel).request();
        }
    }
}
