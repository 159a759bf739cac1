package org.rollcall.mac.multicast.rollcall.timed;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.rollcall.frames.Findings;
import org.rollcall.mac.multicast.rollcall.frames.Question;
import org.rollcall.mac.multicast.rollcall.frames.RepairFrame;
import org.rollcall.mac.multicast.rollcall.late.LateCaller;
import org.rollcall.mac.multicast.rollcall.rate.AdaptiveRates;
import org.rollcall.mac.multicast.rollcall.rate.GroupRates;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Call;
import org.rollcall.mac.multicast.rollcall.repair.Flight;
import org.rollcall.mac.multicast.rollcall.repair.Link;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Column;
import org.rollcall.mac.window.Recipient;
import org.rollcall.mac.window.Roll;

/** What a sender knows of the air: how long its frames take, and which contenders it and each member hear. */
public final class TimedLink implements Link {
    /** Slots and wide contention windows keep most collisions away. */
    public static final int CEILING_PERCENT = 85;

    private final Mac mac;
    private final Roll roll;

    private final Contenders contenders;
    private final AirShare share;
    private final LateCaller late;
    private GroupRates rates;

    /** The {@link Contenders#bits} of each member's last answer. */
    private final Column heard;

    private final Column loss;

    public TimedLink(Mac mac, Roll roll, Contenders contenders, AirShare share) {
        this.share = share;
        late = new LateCaller(mac, share);
        this.mac = mac;
        this.roll = roll;

        this.contenders = contenders;
        heard = roll.newColumn();
        loss = roll.newColumn();
        rates = new GroupRates(mac);
        mac.rates().whenAuto(new Runnable() {
            @Override
            public void run() {
                rates = new AdaptiveRates(mac, roll);
            }
        });
    }

    @Override
    public int pieceBytes() {
        return Frame.MAX_MSDU_BYTES;
    }

    @Override
    public int sourceBytes() {
        return mac.sourceBytes();
    }

    @Override
    public int mostSpan(int symbolBytes) {
        return Bitmap.SIZE;
    }

    @Override
    public int mostWindowsInCall() {
        return Call.MOST_WINDOWS;
    }

    @Override
    public boolean isTimed() {
        return true;
    }

    @Override
    public int firstCopyNanos(long destination, int bytes) {
        Rate rate = rates.of(destination);
        return rates.frameNanos(rate, bytes) + rates.gapNanos(rate);
    }

    @Override
    public int repairNanos(long destination, int span, int symbolBytes) {
        return rates.frameNanos(rates.of(destination), RepairFrame.prefixBytes(span, true) + symbolBytes);
    }

    @Override
    public long askingNanos(int members, long lifetimeNanos) {
        return Math.min(slotsNanos(members), late.askingNanos(members, lifetimeNanos));
    }

    /** Among many senders, one that cannot afford slots lets its members answer late, if that costs less. */
    boolean prefersLate(int members, long lifetimeNanos) {
        return late.askingNanos(members, lifetimeNanos) < slotsNanos(members) && !share.canSave(slotsNanos(members));
    }

    LateCaller late() {
        return late;
    }

    private long slotsNanos(int members) {
        return (long) members
                * (mac.phy().sifsNanos()
                        + ControlFrames.airtimeNanos(
                                mac, ControlFrames.FINDINGS + Findings.briefBytes(1) + Address.BYTES));
    }

    @Override
    public boolean hasDearCalls() {
        return false;
    }

    @Override
    public long turnaroundNanos() {
        return 0;
    }

    /** A channel access, a call, and two answers. */
    @Override
    public int callNanos(int span, boolean isSteady) {
        int answerBytes = ControlFrames.FINDINGS + Findings.briefBytes(1) + Bitmap.bytesFor(span);
        int callBytes = ControlFrames.QUESTION + Question.mostBytes(1) + 2 * Address.BYTES;
        return mac.sendingNanos(callBytes, mac.controlRate())
                + 2 * (mac.phy().sifsNanos() + ControlFrames.airtimeNanos(mac, answerBytes));
    }

    @Override
    public boolean isExposed(Recipient member) {
        return (heardBy(member) & hiddenBits()) != 0;
    }

    @Override
    public int urgency(Message message) {
        return Category.rank(message.category());
    }

    @Override
    public boolean needsAnswers() {
        return mac.rates().isAuto();
    }

    @Override
    public void onAnswer(Recipient member, Status status) {
        loss.set(member, status.loss + 1);
        rates.onAnswer(member, status);
    }

    @Override
    public boolean onFirstRound(Flight flight, Call call) {
        return rates.onFirstRound(flight, call, !isAlone());
    }

    public GroupRates rates() {
        return rates;
    }

    /** The share of first copies that a member last said it misses, in 256ths; -1 if it has never answered. */
    int lossOf(Recipient member) {
        return (int) loss.get(member) - 1;
    }

    int heardBy(Recipient member) {
        return (int) heard.get(member);
    }

    void setHeardBy(Recipient member, int bits) {
        heard.set(member, bits);
    }

    /** Whether neither this station nor any member has lately heard another sender. */
    boolean isAlone() {
        for (int index = 0; index < roll.size(); index++) {
            if (isExposed(roll.get(index))) {
                return false;
            }
        }
        return !hearsContenders();
    }

    boolean hearsContenders() {
        return contenders.bits(mac.nowNanos()) != 0;
    }

    /** The bits of all stations but this one and those that it hears. */
    int hiddenBits() {
        return ~(contenders.bits(mac.nowNanos()) | Contenders.bitOf(mac.address()));
    }
}
