package org.rollcall.conformance.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;

/** {@code BEACON (DATA (RAK ACK*)+)* CF-END}, where a guest's part lies between a CF-Poll and a Null frame. */
final class ChainGrammar implements Grammar {
    private static final String SOURCE = "Choi (2009), section 2, and the manual's decisions";
    private static final Rule PERIOD = new Rule(
            "pcf-period", "A contention-free frame ends within the time that a beacon announced", "802.11, PCF");
    private static final Rule RAK = new Rule("chain-rak", "A RAK is about its sender's last group data", SOURCE);
    private static final Rule ACK = new Rule(
            "chain-ack", "A polled member answers a SIFS after the RAK, or after the member before it", SOURCE);
    static final List<Rule> RULES = List.of(PERIOD, RAK, ACK);

    private static final int DATA_CF_ACK = 0x21;
    private static final int CF_PARAMETERS = 4;
    private static final int FIRST_ELEMENT = 36;
    private static final long UNIT_NANOS = 1_024_000;
    private static final int FIRST_POLLED = 25;

    private record Token(long sender, int value) {}

    /** A RAK, and the answers to it by their senders. */
    private record Chain(ObservedFrame rak, Map<Long, ObservedFrame> answers) {}

    private final Context context;
    private final Verdicts verdicts;
    private final Map<Long, ObservedFrame> lastData = new LruMap<>();
    private final Map<Token, Chain> chains = new LruMap<>();
    private long periodEnd = Long.MIN_VALUE / 2;

    ChainGrammar(Context context) {
        this.context = context;
        verdicts = context.verdicts;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        boolean isRak = frame.controlCode() == ObservedFrame.CHAIN_RAK && frame.bytes.length >= FIRST_POLLED;
        boolean isAck = frame.controlCode() == ObservedFrame.CHAIN_ACK && frame.bytes.length >= 19;
        if (!frame.isContentionFree() && !frame.endsContentionFreePeriod()) {
            return false;
        }
        frame.continues = true;
        if (frame.untimed != null) {
            verdicts.skip(PERIOD, frame.untimed);
            return isRak || isAck;
        }
        periodEnd = Math.max(
                periodEnd, frame.kind() == ObservedFrame.BEACON ? frame.end + announcedNanos(frame) : periodEnd);
        verdicts.judge(
                PERIOD,
                frame,
                frame.end <= periodEnd + context.roundTrip + frame.error,
                () -> "expected a beacon whose period lasts until this frame's end; found none",
                context.isComplete(),
                Context.MAYBE_MISSED);
        if (frame.kind() == ObservedFrame.DATA && frame.isToGroup()) {
            lastData.put(frame.sender, frame);
        } else if (isRak) {
            checkRak(frame);
        } else if (isAck) {
            checkAck(frame, frame.word(17));
        } else if (frame.kind() == DATA_CF_ACK
                && (context.told.protocol != null
                        || chains.containsKey(new Token(frame.receiver(), uplinkToken(frame))))) {
            checkAck(frame, uplinkToken(frame));
        }
        return isRak || isAck;
    }

    private static int uplinkToken(ObservedFrame data) {
        return (int) data.address(16) & 0xFFFF;
    }

    private void checkRak(ObservedFrame rak) {
        chains.put(new Token(rak.sender, rak.word(19)), new Chain(rak, new HashMap<>()));
        ObservedFrame data = lastData.get(rak.sender);
        verdicts.judge(
                RAK,
                rak,
                data != null && data.receiver() == rak.receiver() && data.sequenceControl() == rak.word(17),
                () -> "expected the group and number of the last data; found number " + (rak.word(17) >> 4) + " for "
                        + Addresses.format(rak.receiver()),
                context.isComplete(),
                Context.MAYBE_MISSED);
    }

    private void checkAck(ObservedFrame ack, int token) {
        Chain chain = chains.get(new Token(ack.receiver(), token));
        ObservedFrame before = chain == null ? null : predecessorOf(ack.sender, chain);
        if (chain == null || before == null) {
            verdicts.judge(
                    ACK,
                    ack,
                    false,
                    () -> "expected a RAK that polls " + Addresses.format(ack.sender)
                            + ", and an answer from the member before; found none",
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        } else {
            verdicts.judge(
                    ACK,
                    ack,
                    context.followsBySifs(before, ack),
                    context.expectedSifs(before, ack),
                    context.isComplete() || ack.start - before.end < UNIT_NANOS,
                    Context.MAYBE_MISSED);
        }
        if (chain != null) {
            chain.answers().put(ack.sender, ack);
        }
    }

    /** The frame that a member answers. */
    private static @Nullable ObservedFrame predecessorOf(long member, Chain chain) {
        ObservedFrame rak = chain.rak();
        int end = Math.min(rak.bytes.length - 5, FIRST_POLLED + 6 * (rak.bytes[FIRST_POLLED - 1] & 0xFF));
        for (int at = FIRST_POLLED; at < end; at += 6) {
            if (rak.address(at) == member) {
                return at == FIRST_POLLED ? rak : chain.answers().get(rak.address(at - 6));
            }
        }
        return null;
    }

    private static long announcedNanos(ObservedFrame beacon) {
        for (int at = FIRST_ELEMENT; at + 8 <= beacon.bytes.length; at += 2 + (beacon.bytes[at + 1] & 0xFF)) {
            if (beacon.bytes[at] == CF_PARAMETERS) {
                return UNIT_NANOS * beacon.word(at + 6);
            }
        }
        return 0;
    }
}
