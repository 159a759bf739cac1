package com.example.gapfill;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Scoreboard;

/** Keeps a scoreboard for each sender and group. It drops duplicates by it, and reports it when polled. */
final class GapFillMember implements Member {
    private final Mac mac;
    private final Sources sources;
    private final Scoreboard[] scoreboards;
    private final Frame report = new Frame(Polls.REPORT_BYTES);

    GapFillMember(Mac mac) {
        this.mac = mac;
        sources = new Sources(mac);
        scoreboards = new Scoreboard[sources.capacity()];
        for (int source = 0; source < scoreboards.length; source++) {
            scoreboards[source] = new Scoreboard();
        }
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (Polls.isPoll(frame) && frame.receiver() == mac.address()) {
            onPoll(frame, reception.endNanos());
            return true;
        }
        if (Frames.isGroupData(frame) && frame.hasFlag(Frame.MORE_DATA)) {
            onData(frame);
            return true;
        }
        return false;
    }

    /** The sender's core asks for this before a number is used again, as after a restart. */
    @Override
    public void onSequenceReset(long sender) {
        sources.forget(sender);
    }

    private void onData(Frame data) {
        long sender = data.transmitter();
        long group = Frames.destination(data);
        boolean isRepeat = data.receiver() == CodePoints.CONCEALMENT;
        boolean isWanted =
                isRepeat ? mac.isMemberOf(group) && data.isWholeMessage() && !Address.isGroup(sender) : mac.wants(data);
        if (!isWanted) {
            return;
        }
        int source = sources.find(sender, group);
        if (source == Sources.ABSENT) {
            source = sources.add(sender, group);
            scoreboards[source].begin(data.sequenceNumber());
        }
        if (scoreboards[source].add(data.sequenceNumber(), isRepeat)) {
            mac.deliver(sender, group, data.bytes(), data.bodyOffset(), data.bodyLength());
        }
    }

    private void onPoll(Frame poll, long endNanos) {
        if (mac.canReply()) {
            int source = sources.find(CodedControl.transmitter(poll), Polls.group(poll));
            int bits = source == Sources.ABSENT ? 0 : scoreboards[source].bitmap(Polls.first(poll));
            mac.reply(
                    Polls.report(report, poll, bits),
                    mac.controlRate(),
                    endNanos + mac.phy().sifsNanos());
        }
    }
}
