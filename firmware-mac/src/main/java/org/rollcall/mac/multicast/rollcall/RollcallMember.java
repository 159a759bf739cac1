package org.rollcall.mac.multicast.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.CodedControl;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.window.Bitmap;

/** Hands up first copies, rebuilds the rest from repairs, and replies in its slot. */
final class RollcallMember implements Member {
    private final Mac mac;
    private final Rollcall settings;
    private final ReceiveWindows streams;
    private final Frame reply = new Frame(ControlFrames.answerBytes(RepairFrame.MAX_SPAN));
    private final Bitmap live = new Bitmap();
    private final Bitmap wanted = new Bitmap();
    private final int sifsNanos;

    /** The start of the frame in hand. Its end would not do: a long frame may outlast its sender's restart and quiet time. */
    private long heardNanos;

    RollcallMember(Mac mac, Rollcall settings) {
        this.mac = mac;
        this.settings = settings;
        streams = new ReceiveWindows(mac, settings);
        sifsNanos = mac.phy().sifsNanos();
    }

    @Override
    public boolean onFrame(Frame frame, Reception reception) {
        settings.overheard.note(frame, reception.endNanos());
        if (!Address.isGroup(frame.receiver())) {
            return false;
        }
        heardNanos = reception.startNanos();
        if (ControlFrames.isClear(frame)) {
            onClear(frame, reception.endNanos());
        } else if (ControlFrames.isCall(frame)) {
            onCall(frame, reception);
        } else if (RepairFrame.is(frame)) {
            onRepair(frame);
        } else if (frame.hasFlag(Frame.MORE_DATA) && mac.wants(frame)) {
            onFirstCopy(frame);
        } else {
            return false;
        }
        return true;
    }

    private void onFirstCopy(Frame data) {
        mac.count(Counter.RECEIVED_FRAGMENT);
        ReceiveWindow stream = streams.of(data.transmitter(), data.receiver());
        int place = stream.admit(data.sequenceNumber());
        int length = data.bodyLength();
        Decoder decoder = streams.decoderFor(stream);
        if (decoder != null && decoder.fits(length)) {
            decoder.store(place, data.bytes(), data.bodyOffset(), length);
            stream.mark(place, heardNanos);
        }
        if (!settings.inOrder || stream.outspanned || stream.isNext(data.sequenceNumber())) {
            handUp(stream, place, data.bytes(), data.bodyOffset(), length);
        }
    }

    private void onRepair(Frame repair) {
        int span = RepairFrame.span(repair);
        ReceiveWindow stream = turnTo(
                repair.transmitter(), repair.address3(), repair.sequenceNumber(), span, RepairFrame.horizon(repair));
        if (stream == null) {
            return;
        }
        mac.count(Counter.RECEIVED_FRAGMENT);
        live.read(repair, RepairFrame.LIVE, span);
        handUpKnown(stream);
        if (wanted.isEmpty()) {
            mac.count(Counter.FRAME_DUPLICATE);
            return;
        }
        int row = RepairFrame.row(repair);
        int offset = RepairFrame.headerBytes(span);
        int length = repair.length() - offset;
        Decoder decoder = streams.decoderFor(stream);
        if (decoder != null && decoder.fits(length)) {
            decoder.add(row, live, RepairFrame.codedLength(repair), repair.bytes(), offset, length);
            for (int place = decoder.known.next(0); place != Bitmap.NONE; place = decoder.known.next(place + 1)) {
                stream.mark(place, heardNanos);
            }
        } else {
            stream.overflowed = true;
            if (row < span && wanted.has(row) && (!settings.inOrder || row == wanted.next(0))) {
                handUp(stream, row, repair.bytes(), offset, length);
            }
        }
        handUpKnown(stream);
    }

    private void onCall(Frame call, Reception reception) {
        int span = ControlFrames.span(call);
        long sender = CodedControl.transmitter(call);
        ReceiveWindow stream =
                turnTo(sender, call.receiver(), ControlFrames.first(call), span, ControlFrames.horizon(call));
        if (stream == null) {
            return;
        }
        live.read(call, ControlFrames.LIVE, span);
        handUpKnown(stream);
        int place = ControlFrames.placeOf(call, mac.address());
        if (place < 0 || !mac.canReply()) {
            return;
        }
        ControlFrames.answer(
                reply,
                sender,
                mac.address(),
                ControlFrames.first(call),
                lackOf(stream),
                settings.overheard.bits(mac.nowNanos()));
        stream.handedUp.appendTo(reply, span);
        replyInSlot(call, place, 0, reception.endNanos());
    }

    private void onClear(Frame clear, long endNanos) {
        long sender = CodedControl.transmitter(clear);
        int place = ControlFrames.placeOf(clear, mac.address());
        if (place >= 0 && mac.canReply() && mac.isNavClearFor(sender)) {
            Frames.cts(reply, sender, 0);
            replyInSlot(clear, place, ControlFrames.burstNanos(clear), endNanos);
        }
    }

    /** A slot that lies outside its frame's reservation is not used. */
    private void replyInSlot(Frame listing, int place, int extraNanos, long endNanos) {
        long waitNanos = sifsNanos + (long) place * ControlFrames.slotNanos(listing);
        long leftNanos = listing.reservedNanos() - waitNanos - Rollcall.controlNanos(mac, reply.length());
        if (leftNanos >= 0) {
            reply.setDuration(Durations.covering(leftNanos + extraNanos));
            mac.reply(reply, mac.controlRate(), endNanos + waitNanos);
        }
    }

    /** Null if the window is not for this station, or spans more than it can keep track of. */
    private @Nullable ReceiveWindow turnTo(long sender, long group, int first, int span, int horizon) {
        if (!mac.isMemberOf(group)) {
            return null;
        }
        ReceiveWindow stream = streams.of(sender, group);
        stream.outspanned = span > settings.window;
        if (stream.outspanned) {
            return null;
        }
        stream.align(first, span, heardNanos - horizon * RepairFrame.HORIZON_UNIT_NANOS, heardNanos);
        return stream;
    }

    /** Hands up what the decoder has of the live messages, and leaves the rest in {@link #wanted}. */
    private void handUpKnown(ReceiveWindow stream) {
        wanted.copy(live).removeAll(stream.handedUp);
        Decoder decoder = stream.decoder;
        for (int place = decoder != null && wanted.intersects(decoder.known) ? wanted.next(0) : Bitmap.NONE;
                decoder != null && place != Bitmap.NONE;
                place = wanted.next(place + 1)) {
            if (decoder.known.has(place)) {
                wanted.remove(place);
                handUp(stream, place, decoder.message(place).bytes, 0, decoder.message(place).size);
            } else if (settings.inOrder) {
                break;
            }
        }
        stream.settled = wanted.isEmpty();
        if (stream.settled) {
            stream.skipToNewest();
        }
    }

    private int lackOf(ReceiveWindow stream) {
        if (wanted.isEmpty()) {
            return 0;
        }
        Decoder decoder = streams.decoderFor(stream);
        int lack = decoder == null || stream.overflowed ? ControlFrames.CANNOT_DECODE : decoder.lack(live);
        return lack > wanted.count() ? ControlFrames.CANNOT_DECODE : lack;
    }

    private void handUp(ReceiveWindow stream, int place, byte[] bytes, int offset, int length) {
        stream.onHandedUp(place, heardNanos);
        mac.deliver(stream.sender, stream.group, bytes, offset, length);
    }
}
