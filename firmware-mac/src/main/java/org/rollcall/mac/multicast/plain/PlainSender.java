package org.rollcall.mac.multicast.plain;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.protocol.Sender;

final class PlainSender implements Sender, PacketChannel.User {
    private final Mac mac;
    private final PacketChannel channel;
    private final Frame header = Frames.newHeader();

    private @Nullable Message message;

    PlainSender(Mac mac) {
        this.mac = mac;
        channel = mac.newPacketChannel(this);
    }

    @Override
    public boolean needsMembers() {
        return false;
    }

    @Override
    public boolean overhears() {
        return false;
    }

    @Override
    public boolean repeatsData() {
        return false;
    }

    @Override
    public void onMessage(Message message) {
        this.message = message;
        channel.request();
    }

    @Override
    public void onWithdrawn(Message message) {
        channel.withdraw();
    }

    @Override
    public void onReady(long earliestNanos) {
        Message sent = requireNonNull(message);
        mac.writeDataHeader(header, sent);
        channel.send(header, sent.payload(), 0, sent.length(), mac.dataRate(sent.destination()));
    }

    @Override
    public void onSent() {
        requireNonNull(message).finish();
    }
}
