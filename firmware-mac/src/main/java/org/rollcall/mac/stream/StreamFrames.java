package org.rollcall.mac.stream;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Amsdu;
import org.rollcall.mac.frame.BlockAckAction;
import org.rollcall.mac.frame.CompressedBlockAck;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.frame.QosControl;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.queue.QueuedMessage;
import org.rollcall.mac.stream.Stream.Step;

/** Writes a stream's frames, and arms them. */
final class StreamFrames {
    private final Mac mac;
    private final Channel channel;
    private final Frame header = new Frame(Amsdu.MESSAGE);
    private final Frame body = new Frame(BlockAckAction.MOST_BYTES);

    StreamFrames(Mac mac, Channel channel) {
        this.mac = mac;
        this.channel = channel;
    }

    void sendRts(Stream stream, int duration, long startNanos) {
        channel.transmit(Frames.rts(header, stream.receiver, mac.address(), duration), mac.controlRate(), startNanos);
    }

    /**
     * Sends the first so many frames that are due. Under an agreement even one goes as an aggregate: an ACK would not say what
     * else the receiver still holds.
     */
    void sendData(Stream stream, int count, boolean aggregates, Rate rate, int duration, long startNanos) {
        Outstanding frames = stream.frames;
        for (int place = 0, left = count; left > 0; place++) {
            if (frames.isDue(place)) {
                QueuedMessage message = frames.messageAt(place);
                writeDataHeader(stream, place).setDuration(duration);
                frames.onSent(place);
                left--;
                if (aggregates) {
                    channel.addSubframe(header, message.payload(), 0, message.length());
                } else {
                    channel.transmit(header, message.payload(), 0, message.length(), rate, startNanos);
                }
            }
        }
        if (aggregates) {
            channel.transmitAggregate(rate, startNanos);
        }
    }

    /** The longest that the frame of a step with no data lasts. */
    int signalNanos(Step step) {
        return mac.controlRate()
                .airtimeNanos(
                        step == Step.BLOCK_ACK_REQUEST
                                ? CompressedBlockAck.REQUEST_BYTES + Phy.FCS_BYTES
                                : Frames.managementAirBytes(BlockAckAction.MOST_BYTES));
    }

    /** Sends the frame of a step with no data. */
    void sendSignal(Stream stream, Step step, int duration, long startNanos) {
        Outstanding frames = stream.frames;
        if (step == Step.BLOCK_ACK_REQUEST) {
            int start = frames.numberAt(frames.firstOpen());
            CompressedBlockAck.writeRequest(header, stream.receiver, mac.address(), stream.tid, start);
            body.setLength(0);
        } else {
            writeActionHeader(stream);
            if (step == Step.ADD_AGREEMENT) {
                BlockAckAction.writeRequest(body, stream.token, stream.tid, frames.capacity(), frames.firstNumber());
            } else {
                BlockAckAction.writeDelete(body, stream.tid, true, BlockAckAction.ENDED);
            }
            stream.onActionSent();
        }
        header.setDuration(duration);
        channel.transmit(header, body.bytes(), 0, body.length(), mac.controlRate(), startNanos);
    }

    private Frame writeDataHeader(Stream stream, int place) {
        QueuedMessage message = stream.frames.messageAt(place);
        message.writeDataHeader(header).setSequence(stream.frames.numberAt(place), 0);
        header.setFlag(Frame.RETRY, stream.frames.attemptsAt(place) > 0);
        if (Turn.isCopied(message)) {
            QosControl.setTid(Amsdu.enclose(header, stream.receiver, Frames.NORMAL_ACK, message.length()), stream.tid);
            return header;
        }
        return Frames.makeQos(header, stream.tid, Frames.NORMAL_ACK);
    }

    private void writeActionHeader(Stream stream) {
        if (stream.actionNumber == Stream.NO_NUMBER) {
            stream.actionNumber = mac.writeActionHeader(header, stream.receiver).sequenceNumber();
            // The standard wants a token that is not 0.
            stream.token = stream.token % 255 + 1;
        } else {
            Frames.header(header, FrameKind.ACTION, stream.receiver, mac.address(), mac.bssid(), stream.actionNumber)
                    .setFlag(Frame.RETRY, true);
        }
    }
}
