package org.rollcall.mac.family.leader;

import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.feedback.FeedbackTiming;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.RoundSender;

/**
 * RTS, CTS, data and ACK with a group's leader. It keeps the leader of each group, and has one replaced that falls
 * silent.
 */
public abstract class LeaderSender extends RoundSender {
    private enum State {
        AWAIT_CTS,
        AWAIT_ACK
    }

    private final RtsOptions options;
    private final FeedbackTiming times;
    private final int patience;
    private final Frame rts = new Frame(GroupRts.MAX_BYTES);

    // By the index of a group: its leader, and the RTSs in a row that it has not answered.
    private final long[] leaders;
    private final int[] unanswered;

    private State state = State.AWAIT_CTS;

    protected LeaderSender(Mac mac, RtsOptions options, int patience) {
        super(mac);
        this.options = options;
        this.patience = patience;
        times = FeedbackTiming.withLeader(mac);
        leaders = new long[mac.groupIndexes()];
        unanswered = new int[leaders.length];
        for (int group = 0; group < leaders.length; group++) {
            leaders[group] = Address.NONE;
        }
    }

    /** Asks for the channel for the message's next round, once its group has a leader. */
    protected abstract void contendWithLeader();

    /** The leader has left too many RTSs in a row unanswered. */
    protected abstract void onLeaderSilent();

    /** The leader that the RTS names, or {@link Address#NONE}. */
    protected long namedLeader() {
        return Address.NONE;
    }

    @Override
    public void onGroupIndexReused(int index) {
        setLeader(index, Address.NONE);
    }

    @Override
    protected final void contend() {
        if (message().isServed()) {
            channel().request();
        } else {
            contendWithLeader();
        }
    }

    @Override
    protected final void beginRound(long startNanos) {
        Message message = message();
        GroupRts.write(
                rts,
                message.destination(),
                mac.address(),
                times.rtsDurationMicros(dataAirtimeNanos()),
                options.numberOf(message),
                namedLeader());
        channel().transmit(rts, mac.controlRate(), startNanos);
        await(State.AWAIT_CTS);
    }

    @Override
    public final boolean onReply(Frame reply, Reception reception) {
        if (!reply.is(state == State.AWAIT_CTS ? FrameKind.CTS : FrameKind.ACK, mac.address())) {
            return false;
        }
        if (state == State.AWAIT_CTS) {
            unanswered[groupIndex()] = 0;
            sendData(reception.endNanos() + mac.phy().sifsNanos(), times.afterDataNanos);
            await(State.AWAIT_ACK);
        } else {
            succeed();
        }
        return true;
    }

    @Override
    public final void onNoReply(long nextStartNanos) {
        if (state == State.AWAIT_CTS && ++unanswered[groupIndex()] >= patience) {
            onLeaderSilent();
        }
        retry();
    }

    /** Of the message in hand. */
    protected final int groupIndex() {
        return mac.groupIndex(message().destination());
    }

    protected final long leader(int group) {
        return leaders[group];
    }

    protected final void setLeader(int group, long leader) {
        leaders[group] = leader;
        unanswered[group] = 0;
    }

    /** The message's first open member from this index on, going round. There must be one. */
    protected final long openMemberFrom(int first) {
        Message message = message();
        int index = first % message.memberCount();
        while (!message.isOpen(index)) {
            index = (index + 1) % message.memberCount();
        }
        return message.member(index);
    }

    private void await(State reply) {
        state = reply;
        channel().awaitReply();
    }
}
