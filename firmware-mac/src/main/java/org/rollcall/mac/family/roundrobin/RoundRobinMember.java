package org.rollcall.mac.family.roundrobin;

import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Scoreboard;

/** Takes the data of every turn, its own or not, and knows which of each source's recent messages it has. */
public abstract class RoundRobinMember implements Member {
    protected final Mac mac;

    private final Sources sources;
    private final Scoreboard[] buffers;

    protected RoundRobinMember(Mac mac) {
        this.mac = mac;
        sources = new Sources(mac);
        buffers = new Scoreboard[sources.capacity()];
        for (int place = 0; place < buffers.length; place++) {
            buffers[place] = new Scoreboard();
        }
    }

    /** Returns whether a frame is the protocol's question to this station, and answers it if it can. */
    protected abstract boolean onQuestion(Frame frame, long endNanos);

    /** Data for one of its groups is about to be taken in. */
    protected void onOwnData(Frame data, Reception reception) {}

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public final boolean onFrame(Frame frame, Reception reception) {
        if (Frames.isGroupData(frame) && frame.duration() != 0) {
            onData(frame, reception);
            return true;
        }
        return onQuestion(frame, reception.endNanos());
    }

    @Override
    public final void onSequenceReset(long sender) {
        sources.forget(sender);
    }

    /** The first number of a run that this station lacks, or the one after the run. */
    protected final int firstLacking(long sender, long group, int first, int last) {
        int place = sources.find(sender, group);
        int end = (last + 1) % Frame.SEQUENCE_NUMBERS;
        int wanted = first;
        while (wanted != end && place != Sources.ABSENT && buffers[place].has(wanted)) {
            wanted = (wanted + 1) % Frame.SEQUENCE_NUMBERS;
        }
        return wanted;
    }

    private void onData(Frame data, Reception reception) {
        boolean concealed = data.receiver() == CodePoints.CONCEALMENT;
        long group = concealed ? data.address3() : data.receiver();
        long sender = data.transmitter();
        if (!mac.isMemberOf(group)
                || (!concealed && !data.isIn(mac.bssid()))
                || Address.isGroup(sender)
                || !data.isWholeMessage()) {
            return;
        }
        onOwnData(data, reception);
        int number = data.sequenceNumber();
        int place = sources.find(sender, group);
        if (place == Sources.ABSENT) {
            place = sources.add(sender, group);
            buffers[place].begin(number);
        }
        mac.count(Counter.RECEIVED_FRAGMENT);
        if (!buffers[place].add(number, data.hasFlag(Frame.RETRY))) {
            mac.count(Counter.FRAME_DUPLICATE);
        } else if (concealed) {
            mac.deliverWithSource(sender, group, data.bytes(), data.bodyOffset(), data.bodyLength());
        } else {
            mac.deliver(Frames.source(data), group, data.bytes(), data.bodyOffset(), data.bodyLength());
        }
    }
}
