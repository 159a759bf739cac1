package org.rollcall.mac.multicast.lprmp;

import org.rollcall.hal.Wake;
import org.rollcall.mac.family.protection.RtsOnlySender;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Timer;

/**
 * The senders that hear one another form a ring in the order of their addresses. The slots of each lull go round that
 * ring, and a sender that has won the channel waits on for a slot that is its own.
 */
final class LprmpSender extends RtsOnlySender implements Timer.Listener {
    private enum State {
        CONTENDING,
        /** It holds the channel, and has sent nothing yet. */
        AWAIT_OWN_SLOT
    }

    private final Timer timer;
    private final Energy carrier = new Energy();

    /** The other senders. When it is full, further ones are left out. */
    private final AddressIndex others;

    /** How many of them have a lower address. */
    private int rank;

    private State state = State.CONTENDING;
    private long grantedNanos;

    LprmpSender(Mac mac, int mostOthers) {
        super(mac);
        timer = mac.newTimer(this);
        others = new AddressIndex(mostOthers);
    }

    @Override
    public int wakeOn() {
        return state == State.AWAIT_OWN_SLOT ? Wake.BUSY : 0;
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        if (mac.maxMessages() > 0 && GroupRts.is(frame) && others.find(frame.transmitter()) == AddressIndex.ABSENT) {
            if (others.findOrAdd(frame.transmitter()) == AddressIndex.ABSENT) {
                mac.count(Counter.TABLE_FULL);
            } else if (frame.transmitter() < mac.address()) {
                rank++;
            }
        }
        return false;
    }

    @Override
    public void onCarrier(boolean busy, long atNanos) {
        carrier.onChange(busy, atNanos);
        if (busy && state == State.AWAIT_OWN_SLOT) {
            // The frame may be one that this station must answer, so the channel is let go at once.
            timer.set(atNanos);
        }
    }

    @Override
    protected void beginRound(long startNanos) {
        int ring = others.size() + 1;
        if (ring == 1) {
            sendRts(startNanos);
            return;
        }
        int slotNanos = mac.phy().slotNanos();
        long firstSlotNanos = carrier.goneNanos() + mac.phy().difsNanos();
        long slot = Math.max(0, startNanos - firstSlotNanos + slotNanos - 1) / slotNanos;
        long ownSlot = slot + (rank + ring - slot % ring) % ring;
        enter(State.AWAIT_OWN_SLOT);
        grantedNanos = mac.nowNanos();
        timer.set(firstSlotNanos + ownSlot * slotNanos - mac.leadNanos());
    }

    @Override
    public void onTimer() {
        enter(State.CONTENDING);
        if (carrier.wasPresentAfter(grantedNanos)) {
            pause();
        } else {
            sendRts(mac.nowNanos() + mac.leadNanos());
        }
    }

    private void enter(State next) {
        state = next;
    }
}
