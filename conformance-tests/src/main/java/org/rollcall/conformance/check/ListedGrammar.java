package org.rollcall.conformance.check;

import java.util.List;
import java.util.Map;
import org.rollcall.host.Addresses;

/** {@code LISTING [CTS]* DATA [RECEIPT]*}, where each receipt has the turn of its place in the listing. */
final class ListedGrammar implements Grammar {
    private static final Rule DATA = new Rule(
            "listed-data",
            "Data is what the listing before it announced: its group, number, airtime and end",
            AnnouncedGrammar.SOURCE);
    private static final Rule TURN = new Rule(
            "listed-turn",
            "A receipt is for the data just sent, and comes in its member's turn",
            AnnouncedGrammar.SOURCE);

    static final List<Rule> RULES = List.of(DATA, TURN);

    private static final int SEQUENCE_CONTROL = 17;
    private static final int DATA_MICROS = 19;
    private static final int MEMBERS = 21;

    private record Exchange(ObservedFrame listing, ObservedFrame data) {}

    private final Context context;

    /** By sender: its last listing that data followed. */
    private final Map<Long, Exchange> exchanges = new LruMap<>();

    /** By sender: its last listing. */
    private final Map<Long, ObservedFrame> listings = new LruMap<>();

    ListedGrammar(Context context) {
        this.context = context;
    }

    /** A sender that restarts may send an RTS while members still answer its listing. */
    @Override
    public boolean takesReply(ObservedFrame reply) {
        ObservedFrame listing = listings.get(reply.receiver());
        return reply.kind() == ObservedFrame.CTS
                && listing != null
                && listing != context.last.get(reply.receiver())
                && listing.isTimed()
                && reply.isTimed()
                && Math.abs(reply.end + reply.reserved() - listing.end - listing.reserved())
                        <= context.roundTrip + Context.ROUNDING + reply.error;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        ObservedFrame before = frame.previous;
        if (isListing(frame)) {
            listings.put(frame.sender, frame);
        }
        if (frame.isReceipt() && !context.awaitsAnswerToInquiry(frame.receiver())) {
            frame.continues = true;
            checkReceipt(frame);
            return true;
        }
        boolean listed = before != null && isListing(before);
        if (!frame.isReservingGroupData() || !(listed || context.told.protocol != null)) {
            return isListing(frame);
        }
        frame.continues = true;
        if (before != null && listed) {
            exchanges.put(frame.sender, new Exchange(before, frame));
        }
        if (frame.untimed != null) {
            context.verdicts.skip(DATA, frame.untimed);
        } else {
            context.verdicts.judge(
                    DATA,
                    frame,
                    before != null && listed && before.isTimed() && announces(before, frame),
                    () -> "expected a listing just before it, with its group, number, airtime and end; found none",
                    context.isComplete(),
                    Context.MAYBE_MISSED);
        }
        return true;
    }

    private static boolean isListing(ObservedFrame frame) {
        return (frame.controlCode() == ObservedFrame.LISTING_RTS || frame.controlCode() == ObservedFrame.ACK_ORDER)
                && frame.bytes.length > MEMBERS;
    }

    /** RMAC's listing reserves nothing, and a full Duration may fall short. */
    private boolean announces(ObservedFrame listing, ObservedFrame data) {
        long beyond = data.end + data.reserved() - listing.end - listing.reserved();
        return listing.receiver() == data.receiver()
                && listing.word(SEQUENCE_CONTROL) == data.sequenceControl()
                && 1000L * listing.word(DATA_MICROS) == data.roundedAirtime()
                && (listing.duration() == 0
                        || listing.duration() == ObservedFrame.MAX_DURATION
                        || Math.abs(beyond) <= Context.ROUNDING + data.error + context.latency);
    }

    private void checkReceipt(ObservedFrame receipt) {
        Exchange exchange = exchanges.get(receipt.receiver());
        if (receipt.untimed != null) {
            context.verdicts.skip(TURN, receipt.untimed);
            return;
        }
        context.verdicts.judge(
                TURN,
                receipt,
                exchange != null && hasTurn(exchange, receipt),
                () -> "expected data with its number, whose listing gives " + Addresses.format(receipt.sender)
                        + " this turn; found none",
                context.isComplete(),
                Context.MAYBE_MISSED);
    }

    private boolean hasTurn(Exchange exchange, ObservedFrame receipt) {
        ObservedFrame data = exchange.data();
        int members = (exchange.listing().bytes.length - MEMBERS) / 6;
        for (int place = 0; place < members && data.isTimed(); place++) {
            long late = receipt.start - data.end - receipt.phy().sifs() - place * (data.reserved() / members);
            // Members go by the listing's timetable, which a slow sender's data may be behind.
            if (exchange.listing().address(MEMBERS + 6 * place) == receipt.sender
                    && late >= -receipt.error - context.latency
                    && late <= context.roundTrip + receipt.error) {
                return receipt.word(SEQUENCE_CONTROL) == data.sequenceControl();
            }
        }
        return false;
    }
}
