package org.rollcall.mac.multicast.rollcall;

import org.jspecify.annotations.Nullable;
import org.rollcall.mac.erasure.Decoder;
import org.rollcall.mac.erasure.ErasureCode;
import org.rollcall.mac.multicast.rollcall.late.LateCaller;
import org.rollcall.mac.multicast.rollcall.packet.PacketLink;
import org.rollcall.mac.multicast.rollcall.packet.PacketMember;
import org.rollcall.mac.multicast.rollcall.packet.PacketSender;
import org.rollcall.mac.multicast.rollcall.rate.GroupRates;
import org.rollcall.mac.multicast.rollcall.receive.Inflows;
import org.rollcall.mac.multicast.rollcall.receive.RepairReceiver;
import org.rollcall.mac.multicast.rollcall.repair.AirShare;
import org.rollcall.mac.multicast.rollcall.repair.Pieces;
import org.rollcall.mac.multicast.rollcall.repair.Planner;
import org.rollcall.mac.multicast.rollcall.repair.Status;
import org.rollcall.mac.multicast.rollcall.timed.Contenders;
import org.rollcall.mac.multicast.rollcall.timed.TimedLink;
import org.rollcall.mac.multicast.rollcall.timed.TimedMember;
import org.rollcall.mac.multicast.rollcall.timed.TimedSender;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.window.Window;

/** Builds the windows, the code and the repair logic from the parameters, and puts the framing for the radio round them. */
public final class Rollcall implements Protocol {
    static final int DEFAULT_WINDOW = 128;
    static final int DEFAULT_DECODERS = 8;
    static final int DEFAULT_WEAKEST_PERCENT = 75;

    /** A sender's window that is being repaired, and the one that follows it. */
    private static final int DECODERS_A_SOURCE = 2;

    private final int mostSpan;
    private final int decoders;
    private final int weakestPercent;
    private final boolean usesGuards;
    private final boolean inOrder;
    private final boolean usesTriggers;
    private final ErasureCode code = new ErasureCode();
    private @Nullable Contenders contenders;
    private @Nullable AirShare share;
    private @Nullable GroupRates rates;

    Rollcall(
            int mostSpan, int decoders, int weakestPercent, boolean usesGuards, boolean inOrder, boolean usesTriggers) {
        this.usesTriggers = usesTriggers;
        this.mostSpan = mostSpan;
        this.decoders = decoders;
        this.weakestPercent = weakestPercent;
        this.usesGuards = usesGuards;
        this.inOrder = inOrder;
    }

    /** What carries a packet radio's unicast and {@code plain} messages beside another protocol. It decodes only to join pieces. */
    public static Protocol carrier(Mac mac) {
        boolean joins = mac.maxMessageBytes() > wholeBytes(mac.largestFrameBytes());
        return new Rollcall(DEFAULT_WINDOW, joins ? 1 : 0, DEFAULT_WEAKEST_PERCENT, false, false, false);
    }

    /** The longest message that is not split, on a packet radio whose largest frame is this long. */
    public static int wholeBytes(int largestFrameBytes) {
        return PacketLink.pieceBytes(largestFrameBytes);
    }

    /** The length that suits a stream: the longest at which one repair still covers a whole window of the default size. */
    public static int streamBytes(int largestFrameBytes) {
        return PacketLink.pieceBytes(largestFrameBytes, DEFAULT_WINDOW);
    }

    @Override
    public Sender sender(Mac mac) {
        Window window = new Window(mostSpan, mac.maxMessages(), mac.maxNeighbors());
        TimedLink link = new TimedLink(mac, window.roll(), contenders(), share(mac, TimedLink.CEILING_PERCENT));
        Planner planner =
                new Planner(mac, window, link, share(mac, TimedLink.CEILING_PERCENT), code, weakestPercent, 0);
        rates = link.rates();
        return new TimedSender(mac, planner, link, share(mac, TimedLink.CEILING_PERCENT), usesGuards, usesTriggers);
    }

    @Override
    public Member member(Mac mac) {
        Status own = status(mac);
        Decoder decoder = code.newDecoder(
                own.decoders * mostSpan, mac.maxMessageBytes() + mac.sourceBytes(), mac.allocatesOnDemand());
        return new TimedMember(
                mac,
                new Inflows(mac, decoder, mac.maxSources() + 1, mac.allocatesOnDemand()),
                new RepairReceiver(decoder, mac, inOrder, 0),
                own,
                contenders(),
                share(mac, TimedLink.CEILING_PERCENT));
    }

    /** One station more than its neighbours may be sent to, through the core's spare entry. */
    @Override
    public Sender packetSender(Mac mac) {
        int pieces = mostPieces(mac);
        int stations = mac.maxNeighbors() + 1;
        Window window = new Window(Math.max(mostSpan, pieces), pieces * mac.maxMessages(), stations);
        LateCaller caller = new LateCaller(mac, share(mac, PacketLink.CEILING_PERCENT));
        PacketLink link = new PacketLink(mac, caller);
        return new PacketSender(
                mac,
                new Planner(mac, window, link, share(mac, PacketLink.CEILING_PERCENT), code, weakestPercent, stations),
                link,
                caller);
    }

    /** Frames of a sender's last life may still come after those of the next, so there is room for two lives of each. */
    @Override
    public Member packetMember(Mac mac) {
        int pieces = mostPieces(mac);
        Status own = status(mac);
        Decoder decoder = code.newDecoder(
                Math.max(own.decoders * mostSpan, pieces > 1 ? pieces : 0),
                Math.min(mac.maxMessageBytes(), wholeBytes(mac.largestFrameBytes())),
                mac.allocatesOnDemand());
        return new PacketMember(
                mac,
                new Inflows(mac, decoder, 2 * (mac.maxSources() + 1), mac.allocatesOnDemand()),
                new RepairReceiver(decoder, mac, inOrder, pieces > 1 ? mac.maxMessageBytes() : 0),
                own,
                share(mac, PacketLink.CEILING_PERCENT));
    }

    @Override
    public long counter(int index) {
        return rates == null ? 0 : rates.leftBehind();
    }

    private Status status(Mac mac) {
        Status own = new Status();
        own.window = mostSpan;
        own.decoders = Math.min(decoders, DECODERS_A_SOURCE * mac.maxSources());
        own.isInOrder = inOrder;
        return own;
    }

    private static int mostPieces(Mac mac) {
        return Pieces.count(mac.maxMessageBytes(), wholeBytes(mac.largestFrameBytes()));
    }

    private AirShare share(Mac mac, int ceilingPercent) {
        share = share == null ? new AirShare(mac.address(), ceilingPercent, mac.nowNanos()) : share;
        return share;
    }

    private Contenders contenders() {
        contenders = contenders == null ? new Contenders() : contenders;
        return contenders;
    }
}
