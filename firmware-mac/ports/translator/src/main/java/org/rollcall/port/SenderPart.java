package org.rollcall.port;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Reception;
import org.rollcall.mac.protocol.Sender;

/**
 * Whether a station on a packet radio sends messages. This one does not. {@link PacketOnly} leaves {@link Wanted} as the only
 * way to {@code rollcall}'s sender, so that a linker can drop all of that.
 */
class SenderPart {
    static final class Wanted extends SenderPart {
        @Override
        void configure(StationConfig config) {}

        @Override
        Sender senderOf(Rollcall protocol, Mac mac) {
            return protocol.packetSender(mac);
        }
    }

    /** The sender of a station that has no queue. */
    private static final class Idle implements Sender {
        @Override
        public boolean carriesAll() {
            return true;
        }

        @Override
        public boolean onFrame(Frame frame, Reception reception) {
            return false;
        }

        @Override
        public void onMessage(Message message) {
            throw new IllegalStateException("the station has no sender");
        }

        @Override
        public void onWithdrawn(Message message) {}
    }

    void configure(StationConfig config) {
        config.queueCapacity = 0;
        config.maxExpected = 0;
        config.maxNeighbors = 0;
    }

    Sender senderOf(Rollcall protocol, Mac mac) {
        return new Idle();
    }
}
