package org.rollcall.sim.packet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Radio;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Wake;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.physics.PacketCard;

/** A packet radio and its host's clock, on top of a timed radio and its clock. Stopping it loses all that it holds. */
public final class SimPacketRadio implements PacketRadio, Clock {

    private final PacketCard card;
    private final Radio radio;
    private final Clock clock;
    private final DelayLine toRadio;
    private final DelayLine toHost;
    private final RandomStream backoffs;
    private final RandomStream drops;
    private final RandomStream doubles;
    private final Frame view = new Frame(0);

    /** Null while it is off. */
    private @Nullable Life life;

    private long hostAlarmNanos = NEVER;

    public SimPacketRadio(PacketCard card, long seed, Radio radio, Clock clock) {
        this.card = card;
        this.radio = radio;
        this.clock = clock;
        toRadio = new DelayLine(card, RandomStream.derive(seed, "to the radio"));
        toHost = new DelayLine(card, RandomStream.derive(seed, "to the host"));
        backoffs = new RandomStream(RandomStream.derive(seed, "backoffs"));
        drops = new RandomStream(RandomStream.derive(seed, "drops"));
        doubles = new RandomStream(RandomStream.derive(seed, "doubles"));
    }

    @Override
    public Phy phy() {
        return radio.phy();
    }

    @Override
    public int largestFrameBytes() {
        return card.largestFrameBytes();
    }

    @Override
    public long nowNanos() {
        return clock.nowNanos();
    }

    @Override
    public void setAlarm(long atNanos) {
        hostAlarmNanos = atNanos;
        if (life != null) {
            life.plan();
        }
    }

    @Override
    public void start(long address, PacketListener listener) {
        Life next = new Life(address, listener);
        life = next;
        radio.start(address, next.dcf);
        next.plan();
    }

    @Override
    public void stop() {
        life = null;
        hostAlarmNanos = NEVER;
        toRadio.clear();
        toHost.clear();
        radio.stop();
        clock.setAlarm(NEVER);
    }

    @Override
    public boolean canSend() {
        return life != null && life.canSend();
    }

    /** @throws IllegalArgumentException if the frame is too long, or is no data or management frame */
    @Override
    public void send(byte[] header, int headerLength, byte[] body, int bodyOffset, int bodyLength, Rate rate) {
        int length = headerLength + bodyLength;
        if (length > card.largestFrameBytes()) {
            throw new IllegalArgumentException(
                    "this packet radio sends at most " + card.largestFrameBytes() + " bytes, not " + length);
        }
        if (headerLength == 0 || !view.wrap(header, length).isReadable() || !view.hasSequenceControl()) {
            throw new IllegalArgumentException("a packet radio sends only data and management frames");
        }
        if (life == null || !life.limit.hasRoom(nowNanos())) {
            throw new IllegalStateException("the packet radio has no room: ask canSend first");
        }
        Parcel parcel = toRadio.add(length, nowNanos());
        System.arraycopy(header, 0, parcel.bytes, 0, headerLength);
        System.arraycopy(body, bodyOffset, parcel.bytes, headerLength, bodyLength);
        parcel.rate = phy().hasRate(rate) ? rate : phy().lowestRate();
        parcel.sendingNanos = sendingNanos(length, parcel.rate);
        life.limit.onTaken(parcel.sendingNanos);
        life.plan();
    }

    /** The radio from one start to the next stop. */
    private final class Life implements CardDcf.Owner {

        final CardDcf dcf;
        final QueueLimit limit = new QueueLimit(card);

        private final long address;
        private final PacketListener host;
        /** Those that have reached the radio. The first stays until it has left the antenna. */
        private final ArrayDeque<Parcel> queue = new ArrayDeque<>();

        private final Frame onAir = new Frame(0);

        private int sequenceNumber;
        private boolean owesRoom;
        /** Whether a wake is under way, which plans the next one as it ends. */
        private boolean awake;

        private long dcfAlarmNanos = NEVER;

        Life(long address, PacketListener host) {
            this.address = address;
            this.host = host;
            dcf = new CardDcf(address, radio, clock, backoffs, this);
        }

        boolean canSend() {
            if (limit.hasRoom(nowNanos())) {
                return true;
            }
            owesRoom = true;
            plan();
            return false;
        }

        @Override
        public void onHeard(Frame frame, int rssiCentiDbm, long endNanos) {
            boolean isForHost = frame.hasSequenceControl()
                    && frame.length() <= card.largestFrameBytes()
                    && (frame.receiver() == address || Address.isGroup(frame.receiver()));
            for (int copies = !isForHost ? 0 : happens(doubles, card.doubled()) ? 2 : 1; copies > 0; copies--) {
                Parcel parcel = toHost.add(frame.length(), endNanos);
                System.arraycopy(frame.bytes(), 0, parcel.bytes, 0, frame.length());
                parcel.rssiCentiDbm = rssiCentiDbm;
            }
        }

        @Override
        public void onWake() {
            long now = nowNanos();
            awake = true;
            serveHost(now);
            if (life == this) {
                admit(now);
                dcfAlarmNanos = dcf.run(now);
                awake = false;
                plan();
            }
        }

        @Override
        public void onReady(long earliestNanos) {
            Parcel parcel = queue.element();
            Rate rate = requireNonNull(parcel.rate);
            onAir.wrap(parcel.bytes, parcel.length);
            // Linux reserves the time of an ACK after a frame to one station, even if it is told to await none.
            int ackNanos = phy().sifsNanos() + rate.airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES);
            onAir.setDuration(Address.isGroup(onAir.receiver()) ? 0 : Durations.covering(ackNanos));
            onAir.setFlag(Frame.RETRY | Frame.MORE_DATA, false);
            onAir.setSequence(sequenceNumber, 0);
            sequenceNumber = (sequenceNumber + 1) % Frame.SEQUENCE_NUMBERS;
            dcf.channel.send(onAir, parcel.bytes, 0, 0, rate);
        }

        @Override
        public void onSent() {
            long now = nowNanos();
            release(queue.remove(), now);
            while (!queue.isEmpty() && now - queue.element().dueNanos > card.longestWaitNanos()) {
                release(queue.remove(), now);
            }
            if (!queue.isEmpty()) {
                dcf.channel.request();
            }
        }

        void plan() {
            if (awake) {
                return;
            }
            long alarmNanos = Math.min(
                    Math.min(Math.min(hostAlarmNanos, dcfAlarmNanos), owesRoom ? limit.nextReleaseNanos() : NEVER),
                    Math.min(toRadio.dueNanos(), toHost.dueNanos()));
            clock.setAlarm(alarmNanos);
            // A frame that ends before a near alarm is not due at the host before it either, which saves a wake.
            boolean isNear = alarmNanos - card.latencyNanos() <= nowNanos();
            radio.wakeOn(dcf.wakeOn() | (isNear ? 0 : Wake.OWN_FRAME | Wake.GROUP_FRAME));
        }

        private void serveHost(long nowNanos) {
            boolean isDue = false;
            for (Parcel parcel = toHost.take(nowNanos); parcel != null; parcel = toHost.take(nowNanos)) {
                host.onReceived(parcel.bytes, parcel.length, parcel.rssiCentiDbm);
                toHost.recycle(parcel);
                isDue = true;
            }
            if (hostAlarmNanos <= nowNanos) {
                hostAlarmNanos = NEVER;
                isDue = true;
            }
            if (owesRoom && limit.hasRoom(nowNanos)) {
                owesRoom = false;
                isDue = true;
            }
            if (isDue && life == this) {
                host.onWake();
            }
        }

        private void admit(long nowNanos) {
            for (Parcel parcel = toRadio.take(nowNanos); parcel != null; parcel = toRadio.take(nowNanos)) {
                if (happens(drops, card.dropped())) {
                    release(parcel, nowNanos);
                    continue;
                }
                if (queue.isEmpty()) {
                    dcf.channel.request();
                }
                queue.add(parcel);
            }
        }

        private void release(Parcel parcel, long nowNanos) {
            limit.onGone(parcel.sendingNanos, nowNanos);
            toRadio.recycle(parcel);
        }
    }

    private static boolean happens(RandomStream stream, double share) {
        return share > 0 && stream.nextDouble() < share;
    }
}
