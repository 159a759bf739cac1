package org.rollcall.mac.multicast.rollcall;

import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.multicast.rollcall.repair.Delivery;
import org.rollcall.mac.multicast.rollcall.repair.ReceiveWindows;
import org.rollcall.mac.multicast.rollcall.repair.RepairPlanner;
import org.rollcall.mac.multicast.rollcall.repair.RepairQueue;
import org.rollcall.mac.multicast.rollcall.repair.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.timed.Contenders;
import org.rollcall.mac.multicast.rollcall.timed.TimedLink;
import org.rollcall.mac.multicast.rollcall.timed.TimedMember;
import org.rollcall.mac.multicast.rollcall.timed.TimedSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.protocol.Sources;
import org.rollcall.mac.window.Window;

/** Builds the window, the code and the repair logic from the parameters, and puts a framing round them. */
final class Rollcall implements Protocol {
    private final int mostSpan;
    private final int decoders;
    private final int weakestPercent;
    private final boolean usesGuards;
    private final boolean inOrder;
    private final ErasureCode code = new ErasureCode();
    private final Contenders contenders = new Contenders();

    private static final class ToProgram implements Delivery {
        private final Mac mac;

        ToProgram(Mac mac) {
            this.mac = mac;
        }

        @Override
        public void deliver(long sender, long group, byte[] bytes, int offset, int length) {
            mac.deliver(sender, group, bytes, offset, length);
        }
    }

    Rollcall(int mostSpan, int decoders, int weakestPercent, boolean usesGuards, boolean inOrder) {
        this.mostSpan = mostSpan;
        this.decoders = decoders;
        this.weakestPercent = weakestPercent;
        this.usesGuards = usesGuards;
        this.inOrder = inOrder;
    }

    @Override
    public Sender sender(Mac mac) {
        Window window = new Window(mostSpan, mac.maxMessages(), mac.maxNeighbors());
        RepairQueue repairs = new RepairQueue(window, code, mac.maxMessages() == 0 ? 0 : mac.maxMessageBytes());
        TimedLink link = new TimedLink(mac, window, contenders);
        RepairPlanner planner = new RepairPlanner(window, repairs, link, weakestPercent);
        return new TimedSender(mac, window, repairs, planner, link, usesGuards);
    }

    @Override
    public Member member(Mac mac) {
        ReceiveWindows windows = new ReceiveWindows(
                new Sources(mac), mostSpan, code, Math.min(decoders, mac.maxSources()), mac.maxMessageBytes());
        return new TimedMember(mac, new RepairReceiver(windows, new ToProgram(mac), inOrder), contenders);
    }
}
