package org.rollcall.mac.multicast.rollcall;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Burst;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/** The repairs that are due in a window, and the making of them. The next is summed while the last is on the air. */
final class RepairQueue {
    private static final int CODED_ROWS = 256 - RepairFrame.FIRST_CODED_ROW;

    /** The messages that are to be repeated uncoded. */
    final Bitmap repeats = new Bitmap();

    private final Mac mac;
    private final Window window;
    private final GaloisField field;
    private final LinearCombination sum;
    private final Symbol onAir;
    private final Symbol next;

    /** The messages that {@link #next} sums; none if it is not ready. */
    private final Bitmap summed = new Bitmap();

    private final Bitmap scratch = new Bitmap();
    private int codedDue;
    private int codedSent;
    private int sent;

    RepairQueue(Mac mac, Window window, GaloisField field) {
        this.mac = mac;
        this.window = window;
        this.field = field;
        sum = new LinearCombination(field, window.capacity());
        int bytes = mac.maxMessages() == 0 ? 0 : mac.maxMessageBytes();
        onAir = new Symbol(bytes);
        next = new Symbol(bytes);
    }

    void beginWindow() {
        repeats.clear();
        summed.clear();
        codedDue = 0;
        codedSent = 0;
        sent = 0;
    }

    /** In this window, of either kind. */
    int sent() {
        return sent;
    }

    int codedDue() {
        return codedDue;
    }

    void setCodedDue(int count) {
        codedDue = count;
    }

    boolean areDue() {
        return codedDue > 0 || repeats.intersects(window.live);
    }

    int uncodedNanos(int place) {
        return airtimeNanos(window.get(place).length());
    }

    /** A coded repair is as long as the longest message in it. */
    int codedNanos() {
        int longest = 0;
        for (int place = window.live.next(0); place != Bitmap.NONE; place = window.live.next(place + 1)) {
            longest = Math.max(longest, window.get(place).length());
        }
        return airtimeNanos(longest);
    }

    /** Sums the next coded repair, if one is due and that has not been done for the messages that are live now. */
    void prepare() {
        if (codedDue == 0
                || (!summed.isEmpty()
                        && scratch.copy(summed).removeAll(window.live).isEmpty())) {
            return;
        }
        for (int place = window.live.next(0); place != Bitmap.NONE; place = window.live.next(place + 1)) {
            Message message = window.get(place);
            sum.add(field.coefficient(nextRow(), place), message.payload(), message.length(), message.length());
        }
        sum.writeTo(next);
        summed.copy(window.live);
    }

    /** Sends the next that is due. The header is written up to its bitmap. */
    void send(Channel channel, Frame header, Burst burst, long startNanos) {
        window.live.appendTo(header, window.span());
        int place = repeats.retainAll(window.live).next(0);
        if (place == Bitmap.NONE) {
            prepare();
            onAir.take(next);
            summed.clear();
            RepairFrame.setRow(header, nextRow(), onAir.codedLength);
            codedDue--;
            codedSent++;
        } else {
            RepairFrame.setRow(header, place, window.get(place).length());
            repeats.remove(place);
        }
        sent++;
        int length = place == Bitmap.NONE ? onAir.size : window.get(place).length();
        header.setDuration(burst.durationAfter(startNanos + airtimeNanos(length)));
        channel.transmit(
                header,
                place == Bitmap.NONE ? onAir.bytes : window.get(place).payload(),
                0,
                length,
                mac.dataRate(window.group()),
                startNanos);
    }

    private int nextRow() {
        return RepairFrame.FIRST_CODED_ROW + codedSent % CODED_ROWS;
    }

    private int airtimeNanos(int length) {
        return mac.dataAirtimeNanos(
                window.group(), RepairFrame.headerBytes(window.span()) - Frame.HEADER_BYTES + length);
    }
}
