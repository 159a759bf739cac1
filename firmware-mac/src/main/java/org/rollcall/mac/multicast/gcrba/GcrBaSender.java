package org.rollcall.mac.multicast.gcrba;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.family.gcr.AddBlockAck;
import org.rollcall.mac.family.gcr.GcrSender;
import org.rollcall.mac.family.gcr.Turn;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAck;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.NextWindow;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;

/** A round sends what is missing, and then polls each open member. The first round sends the whole window. */
final class GcrBaSender extends GcrSender implements Timer.Listener {
    private static final int NOT_TRIGGERING = -1;

    /** About so many polls take as long as the channel access and the header that a slide may save. One trigger does too. */
    private static final int MOST_POLLED_TO_SLIDE = 3;

    private final Agreements agreements;
    private final int requestNanos;
    /** What each member lacked after the first round of a window. */
    private final Column lack;

    /** By {@link #cellOf}: how often a message has been sent. */
    private final int[] copies;

    private final Bitmap repeats;
    private final Bitmap scratch;

    /** Null with a fixed rate. */
    private final @Nullable RoundRates rates;

    // Null before 802.11n, and the last two without triggers.
    private @Nullable Sample sample;
    private @Nullable Triggers triggers;
    private @Nullable Timer answersTimer;

    /** The rounds of this window that have come to their polls. */
    private int rounds;

    /** How many members the first of those rounds had. */
    private int firstPolled;

    /** With no more members than this, a window takes new messages while old ones are repeated. */
    private int mostToSlide = -1;

    /** It may until the next round's first turn, since the core hands over messages only after the old ones have ended. */
    private boolean maySlide;

    private boolean concealsFirstCopies;

    // The turn in hand.
    private Rate rate;
    private int framesLeft;
    private int pollsLeft;
    private int polled;
    private int answers;

    /** How long the answers to the trigger in hand take. */
    private int answersNanos = NOT_TRIGGERING;

    /** Of members that will be polled again. */
    private int silences;

    GcrBaSender(Mac mac, Turn turn, boolean sendsRts, int mostSpan) {
        super(mac, turn, sendsRts, mostSpan);
        agreements = new Agreements(mac, window, this);
        lack = roll.newColumn();
        copies = new int[AddressIndex.cellsFor(window.capacity()) / 2];
        repeats = window.newBitmap();
        scratch = window.newBitmap();
        rate = mac.controlRate();
        rates = mac.rates().isAuto() ? new RoundRates(mac.rates(), window, rate) : null;
        requestNanos = mac.controlRate().airtimeNanos(BlockAck.GCR_REQUEST_BYTES + Phy.FCS_BYTES);
    }

    /** For start only. Beside aggregates, polls take so much of the time that every one saved counts. */
    void pollSparingly(boolean usesTriggers) {
        sample = new Sample(window);
        mostToSlide = usesTriggers ? mac.phy().resourceUnits() : MOST_POLLED_TO_SLIDE;
        if (usesTriggers) {
            triggers = new Triggers(mac, window);
            answersTimer = mac.newTimer(this);
        }
    }

    @Override
    public void onGroupIndexReused(int index) {
        agreements.forget(index);
    }

    @Override
    public boolean onFrame(Frame heard, Reception reception) {
        if (heard.receiver() == mac.address() && AddBlockAck.is(heard, AddBlockAck.RESPONSE)) {
            agreements.onResponse(heard);
        }
        return false;
    }

    @Override
    protected boolean hasDataDue() {
        return !window.unsent().isEmpty() || repeats.intersects(window.live());
    }

    @Override
    protected int mostSpan(long group) {
        int most = Math.min(super.mostSpan(group), agreements.mostSpan(group));
        return rates == null ? most : Math.min(most, rates.mostMessages(group));
    }

    @Override
    protected boolean prepare() {
        window.finishServed();
        if (rounds > 0
                && !window.live().isEmpty()
                && (roll.nextDue(0) == null || isSampleEnough())
                && window.unsent().isEmpty()) {
            beginNextRound();
        }
        if (openWindow()) {
            beginWindow();
            repeats.clear();
            beginRates();
        } else if (maySlide && window.slide(mostSpan(window.group()))) {
            beginWindow();
            planRepeats();
        }
        return !agreements.negotiate(rounds == 0) && !window.live().isEmpty();
    }

    @Override
    protected Rate chooseRate() {
        rate = rates == null ? super.chooseRate() : rates.chooseForTurn(mayTryRate());
        return rate;
    }

    @Override
    protected void plan() {
        maySlide = false;
        framesLeft = 0;
        pollsLeft = 0;
        polled = -1;
        silences = 0;
        answers = 0;
        if (triggers != null) {
            triggers.clear();
        }
        concealsFirstCopies = agreements.areAllMade();
        int mostFrames = rates == null ? Integer.MAX_VALUE : rates.mostFrames();
        Bitmap due = dataDue();
        for (int place = due.next(0); place != Bitmap.NONE; place = due.next(place + 1)) {
            if (framesLeft == mostFrames || !turn.addData(window.get(place).length(), isConcealed(place))) {
                return;
            }
            framesLeft++;
        }
        if (rounds == 0) {
            beginFirstPolls();
        }
        planPolls(sample != null && rounds == 1 ? sample.mostPolls() : Integer.MAX_VALUE);
    }

    @Override
    protected void sendNext(long startNanos) {
        if (framesLeft > 0) {
            sendPlannedData(startNanos);
            return;
        }
        if (triggers != null && triggers.hasNext()) {
            answersNanos = triggers.sendNext(channel, turn, startNanos);
            return;
        }
        Recipient member = pollsLeft-- > 0 ? nextAlone(polled + 1) : null;
        if (member == null) {
            endTurn();
            return;
        }
        polled = member.index();
        BlockAck.writeGcr(
                frame,
                FrameKind.BLOCK_ACK_REQUEST,
                member.address(),
                mac.address(),
                window.group(),
                window.firstNumber());
        frame.setDuration(Math.max(
                turn.durationAfter(startNanos + requestNanos), Durations.covering((long) sifsNanos + blockAckNanos())));
        channel.transmit(frame, mac.controlRate(), startNanos);
        channel.awaitReplyOrGoOn(blockAckNanos(), member.roundTripNanos());
    }

    @Override
    public void onSent(long endNanos) {
        if (answersNanos == NOT_TRIGGERING) {
            super.onSent(endNanos);
        } else {
            requireNonNull(answersTimer).set(endNanos + answersNanos + sifsNanos - mac.leadNanos());
        }
    }

    @Override
    public void onSubchannelFrame(int unit, Frame heard, Reception reception) {
        Recipient member = answersNanos != NOT_TRIGGERING && isBlockAck(heard) ? roll.find(heard.transmitter()) : null;
        if (member != null && roll.isDue(member)) {
            answers++;
            take(member, heard);
        }
    }

    /** The answers to a trigger are over. If none came, the medium is no longer this station's. */
    @Override
    public void onTimer() {
        answersNanos = NOT_TRIGGERING;
        if (requireNonNull(triggers).endAnswers() > 0) {
            sendNext(mac.nowNanos() + mac.leadNanos());
        } else {
            silences++;
            endTurn();
        }
    }

    @Override
    protected boolean onAnswer(Frame reply, Reception reception) {
        Recipient member = roll.get(polled);
        if (!isBlockAck(reply) || reply.transmitter() != member.address()) {
            return false;
        }
        answers++;
        // The next request is armed first, unless this is the last, after which the window may end.
        boolean isLast = pollsLeft == 0 || nextAlone(polled + 1) == null;
        if (!isLast) {
            sendNext(reception.endNanos() + sifsNanos);
        }
        take(member, reply);
        if (triggers != null) {
            triggers.onAnsweredAlone(member);
        }
        if (isLast) {
            sendNext(reception.endNanos() + sifsNanos);
        }
        return true;
    }

    /** The member stays due, and so is asked again in the next turn. */
    @Override
    protected void onNoAnswer(long nextStartNanos) {
        Recipient member = roll.get(polled);
        if (member.onSilence(window.retryLimit(), mac.nowNanos())) {
            agreements.cancel(member);
            roll.fail(member);
        } else {
            silences++;
        }
        sendNext(nextStartNanos);
    }

    @Override
    protected long lackOf(Recipient member) {
        return lack.get(member);
    }

    private void planPolls(int most) {
        int aloneNanos = requestNanos + sifsNanos + blockAckNanos();
        int triggered = triggers == null ? 0 : triggers.plan(turn, rate, blockAckBytes(), aloneNanos, most);
        for (Recipient member = nextAlone(0);
                member != null && triggered + pollsLeft < most && turn.addPoll(aloneNanos + member.roundTripNanos());
                member = nextAlone(member.index() + 1)) {
            pollsLeft++;
        }
    }

    /** The first member from an index on that is due, and in none of this turn's triggers. */
    private @Nullable Recipient nextAlone(int fromIndex) {
        Recipient member = roll.nextDue(fromIndex);
        while (member != null && triggers != null && triggers.covers(member)) {
            member = roll.nextDue(member.index() + 1);
        }
        return member;
    }

    private void sendPlannedData(long startNanos) {
        int place;
        do {
            framesLeft--;
            place = dataDue().next(0);
            repeats.remove(place);
            copies[cellOf(place)] = window.unsent().has(place) ? 1 : copies[cellOf(place)] + 1;
            if (rates != null) {
                rates.onSent(place, turn.sendingNanos(rate, window.get(place).length()));
            }
        } while (!sendData(place, isConcealed(place), Amsdu.BLOCK_ACK, startNanos));
    }

    private void endTurn() {
        release(silences > 0 && answers == 0 ? NextWindow.DOUBLE : NextWindow.RESET);
    }

    private boolean isBlockAck(Frame heard) {
        return BlockAck.isGcr(heard, FrameKind.BLOCK_ACK)
                && heard.receiver() == mac.address()
                && BlockAck.group(heard) == window.group()
                && BlockAck.startingSequence(heard) == window.firstNumber();
    }

    private void take(Recipient member, Frame blockAck) {
        roll.clearDue(member);
        member.onAnswer();
        agreements.renew(member);
        int bits = 8 * (blockAck.length() - BlockAck.GCR_REQUEST_BYTES);
        Bitmap received = scratch.read(blockAck.bytes(), BlockAck.GCR_REQUEST_BYTES, Math.min(bits, window.span()));
        if (rates != null) {
            rates.onAnswer(member, received);
        }
        roll.confirm(member, received);
        if (rounds == 1) {
            lack.set(member, roll.openPlaces(member).count());
            if (sample != null) {
                sample.add(roll.openPlaces(member));
            }
        }
    }

    private boolean isSampleEnough() {
        return sample != null && rounds == 1 && sample.isEnough();
    }

    private void beginFirstPolls() {
        rounds = 1;
        window.close();
        for (int index = 0; index < roll.size(); index++) {
            Recipient member = roll.get(index);
            if (roll.isOpen(member) && !agreements.isMade(member)) {
                roll.fail(member);
            }
        }
        firstPolled = roll.markOpenDue();
        if (sample != null) {
            // Rate control must hear from every member.
            sample.begin(rates == null ? firstPolled : 0);
        }
    }

    private void beginNextRound() {
        rounds++;
        for (int place = window.live().next(0);
                place != Bitmap.NONE;
                place = window.live().next(place + 1)) {
            if (copies[cellOf(place)] >= window.retryLimit()) {
                window.giveUp(place);
            }
        }
        // New messages would fill the aggregates up, but every member must then be polled in every round.
        maySlide = firstPolled <= mostToSlide;
        planRepeats();
        roll.markOpenDue();
        beginRates();
    }

    /** If the rate has fallen since the window began, the later messages wait for a later round. */
    private void planRepeats() {
        repeats.copy(window.live());
        if (rates != null) {
            int end = repeats.next(0);
            for (int left = rates.mostMessages(window.group()); left > 0 && end != Bitmap.NONE; left--) {
                end = repeats.next(end + 1);
            }
            if (end != Bitmap.NONE) {
                repeats.retainBelow(end);
            }
        }
    }

    /** Whether the next message to be sent has attempts to spare for a rate that may fail. */
    private boolean mayTryRate() {
        int place = dataDue().next(0);
        int sent = place == Bitmap.NONE || window.unsent().has(place) ? 0 : copies[cellOf(place)];
        return 2 * sent < window.retryLimit() - 1;
    }

    private void beginWindow() {
        maySlide = false;
        rounds = 0;
        agreements.beginWindow();
    }

    private int cellOf(int place) {
        return (window.firstOrdinal() + place) & (copies.length - 1);
    }

    private void beginRates() {
        if (rates != null) {
            rates.beginRound();
        }
    }

    private Bitmap dataDue() {
        return scratch.copy(repeats).retainAll(window.live()).addAll(window.unsent());
    }

    private boolean isConcealed(int place) {
        return concealsFirstCopies || !window.unsent().has(place);
    }

    /** The longest that an answer about this window may be. */
    private int blockAckBytes() {
        return window.span() > BlockAck.WINDOW ? BlockAck.GCR_LONG_BYTES : BlockAck.GCR_BYTES;
    }

    private int blockAckNanos() {
        return mac.controlRate().airtimeNanos(blockAckBytes() + Phy.FCS_BYTES);
    }
}
