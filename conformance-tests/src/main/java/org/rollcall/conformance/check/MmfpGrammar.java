package org.rollcall.conformance.check;

import java.util.List;
import java.util.Optional;

/** MMFP's answers. Each is known only by its time and its subchannel. */
final class MmfpGrammar implements Grammar {
    private static final Rule TURN = new Rule(
            "mmfp-turn",
            "A CTS or ACK has the time and subchannel of a listed member, and points to the poll's end",
            AnnouncedGrammar.SOURCE);
    static final List<Rule> RULES = List.of(TURN);

    private static final int DATA_MICROS = 19;
    private static final int MEMBERS = 21;

    private final Context context;

    MmfpGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean takesReply(ObservedFrame reply) {
        if (!reply.isOnSubchannel()) {
            return false;
        }
        if (reply.untimed != null) {
            context.verdicts.skip(TURN, reply.untimed);
            return true;
        }
        Optional<Announcements.Exchange> asked = context.announcements
                .of(reply.receiver())
                .filter(exchange -> exchange.rts.isPoll() && hasTurn(exchange, reply))
                .findFirst();
        asked.filter(exchange -> reply.kind() == ObservedFrame.CTS).ifPresent(exchange -> exchange.cts = reply);
        context.verdicts.judge(
                TURN,
                reply,
                asked.isPresent(),
                () -> "expected a poll that gives subchannel " + reply.band().subchannel()
                        + " this turn, and ends where Duration " + reply.duration() + " points; found none",
                context.isComplete(),
                Context.MAYBE_MISSED);
        return true;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        return false;
    }

    private boolean hasTurn(Announcements.Exchange exchange, ObservedFrame reply) {
        ObservedFrame poll = exchange.rts;
        int members = (poll.bytes.length - MEMBERS) / 6;
        int subchannels = reply.band().subchannels();
        if (members == 0 || poll.duration() == ObservedFrame.MAX_DURATION) {
            // The turns cannot be worked out from a Duration that is too short for them.
            return members > 0;
        }
        int sifs = reply.phy().sifs();
        long span = (poll.reserved() - sifs - 1000L * poll.word(DATA_MICROS)) / 2;
        long batch = span / ((members + subchannels - 1) / subchannels);
        long first = (reply.kind() == ObservedFrame.CTS ? poll.end : exchange.end() - span) + sifs;
        long late = reply.end + reply.reserved() - exchange.end();
        long sinceFirst = reply.start - late - first;
        return batch >= sifs + reply.airtime
                && late >= -reply.error
                && late <= context.roundTrip + reply.error
                && sinceFirst >= 0
                && sinceFirst % batch == 0
                && sinceFirst / batch * subchannels + reply.band().subchannel() < members;
    }
}
