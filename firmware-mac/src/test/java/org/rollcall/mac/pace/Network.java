package org.rollcall.mac.pace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketListener;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Standard;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.mac.frame.Frames;

/** Paced hosts and TCP flows behind drop-tail queues, in virtual time. Hosts wake in whole milliseconds, as real ones do. */
final class Network {
    static final long MS = 1_000_000;
    static final int FRAME_BYTES = 1450;
    static final int WIRE_BYTES = FRAME_BYTES + 64;

    private static final Phy PHY = Phy.of(Standard.DOT11A);

    private record Event(long nanos, long order, Runnable action) {}

    private final PriorityQueue<Event> agenda =
            new PriorityQueue<>(Comparator.comparingLong(Event::nanos).thenComparingLong(Event::order));
    private final List<Host> hosts = new ArrayList<>();
    private final Random random;
    private long nowNanos;
    private long events;

    long oneWayNanos = MS / 10;

    Network(long seed) {
        random = new Random(seed);
    }

    void at(long nanos, Runnable action) {
        agenda.add(new Event(Math.max(nanos, nowNanos), events++, action));
    }

    void run(double seconds) {
        long endNanos = nowNanos + (long) (seconds * 1e9);
        while (!agenda.isEmpty() && agenda.peek().nanos() <= endNanos) {
            Event event = agenda.poll();
            nowNanos = event.nanos();
            event.action().run();
        }
        nowNanos = endNanos;
    }

    final class Queue {
        double megabits;
        long passedBytes;
        long droppedBytes;
        private final int limitBytes;
        private long freeNanos;

        Queue(double megabits, int limitFrames) {
            this.megabits = megabits;
            limitBytes = limitFrames * WIRE_BYTES;
        }

        double delayMillis() {
            return Math.max(0, freeNanos - nowNanos) / 1e6;
        }

        boolean offer(int bytes, Runnable onExit) {
            if (delayMillis() * megabits * 125 + bytes > limitBytes) {
                droppedBytes += bytes;
                return false;
            }
            freeNanos = Math.max(freeNanos, nowNanos) + (long) (bytes * 8000 / megabits);
            at(freeNanos, () -> {
                passedBytes += bytes;
                onExit.run();
            });
            return true;
        }
    }

    /** Reno, or a flow that keeps a few segments in flight, as BBR and Linux's small queues do. It has no timeouts. */
    final class Tcp {
        long passedBytes;
        double mostWindow = Double.MAX_VALUE;
        private final Queue queue;
        private double window = 10;
        private boolean slowStart = true;
        private int inFlight;
        private long sent;
        private long recoveredAt;

        Tcp(Queue queue) {
            this.queue = queue;
            at(nowNanos, this::fill);
        }

        private void fill() {
            while (inFlight < Math.min(window, mostWindow)) {
                inFlight++;
                long number = sent++;
                if (!queue.offer(WIRE_BYTES, () -> at(nowNanos + 2 * oneWayNanos, this::onAck))) {
                    at(nowNanos + (long) (queue.delayMillis() * MS) + 2 * oneWayNanos + MS, () -> onLoss(number));
                }
            }
        }

        private void onAck() {
            passedBytes += WIRE_BYTES;
            window = Math.min(mostWindow, window + (slowStart ? 1 : 1 / window));
            inFlight--;
            fill();
        }

        private void onLoss(long number) {
            if (number >= recoveredAt) {
                window = Math.max(2, window / 2);
                recoveredAt = sent;
                slowStart = false;
            }
            inFlight--;
            fill();
        }
    }

    /** Its MAC sends whenever it may, once it has a destination. */
    final class Host implements PacketRadio, Clock {
        final long address = 0x0200_0000_0001L + hosts.size();
        final PacedRadio paced;
        Queue outward;
        Queue inward;
        double loss;
        double echoLoss;
        double driftPpm;
        boolean off;

        /** It is busy with other work for half of the time, in spells of this mean length. */
        double stallMillis;

        long destination = Address.NONE;
        long sentBytes;
        long ownFrames;

        private final long originNanos = random.nextLong() >>> 20;
        private final Frame header = new Frame(Frame.HEADER_BYTES);
        private final byte[] body = new byte[FRAME_BYTES - Frame.HEADER_BYTES];
        private PacketListener layer;
        private long alarmNanos = NEVER;
        private long stallNanos;
        private long resumeNanos;

        Host() {
            hosts.add(this);
            paced = new PacedRadio(this, this, random::nextInt, 8);
            paced.start(address, new PacketListener() {
                @Override
                public void onReceived(byte[] bytes, int length, int rssiCentiDbm) {}

                @Override
                public void onWake() {
                    while (destination != Address.NONE && paced.canSend()) {
                        Frames.header(header, FrameKind.DATA, destination, address, 0, 0);
                        paced.send(header.bytes(), Frame.HEADER_BYTES, body, 0, body.length, PHY.lowestRate());
                        sentBytes += WIRE_BYTES;
                    }
                }
            });
        }

        Host sendTo(long station, Queue through) {
            destination = station;
            outward = through;
            at(nowNanos, layer::onWake);
            return this;
        }

        double paceMegabits() {
            return WIRE_BYTES * 8000.0 / paced.sendingNanos(FRAME_BYTES, PHY.lowestRate());
        }

        @Override
        public Phy phy() {
            return PHY;
        }

        @Override
        public int largestFrameBytes() {
            return FRAME_BYTES;
        }

        @Override
        public int sendingNanos(int frameBytes, Rate rate) {
            return 1;
        }

        @Override
        public void start(long address, PacketListener listener) {
            layer = listener;
        }

        @Override
        public void stop() {
            off = true;
        }

        @Override
        public boolean canSend() {
            return true;
        }

        @Override
        public void send(byte[] bytes, int headerLength, byte[] rest, int offset, int length, Rate rate) {
            boolean isOwn = rest != body;
            byte[] frame = Arrays.copyOf(bytes, headerLength + (isOwn ? length : 0));
            ownFrames += isOwn ? 1 : 0;
            int wireBytes = headerLength + length + 64;
            Runnable spread =
                    () -> at(nowNanos + oneWayNanos, () -> hosts.forEach(to -> to.hear(this, frame, wireBytes)));
            if (outward != null) {
                outward.offer(wireBytes, spread);
            } else if (random.nextDouble() >= echoLoss) {
                spread.run();
            }
        }

        @Override
        public long nowNanos() {
            return originNanos + nowNanos + (long) (nowNanos * driftPpm / 1e6);
        }

        @Override
        public void setAlarm(long atNanos) {
            if (atNanos != alarmNanos && atNanos != NEVER) {
                at(nowNanos + -Math.floorDiv(nowNanos() - atNanos, MS) * MS + MS / 20, () -> {
                    if (alarmNanos == atNanos) {
                        whenFree(layer::onWake);
                    }
                });
            }
            alarmNanos = atNanos;
        }

        private void hear(Host from, byte[] frame, int wireBytes) {
            long receiver = Address.read(frame, 4);
            if (from == this || off || (receiver != address && !Address.isGroup(receiver))) {
                return;
            }
            Runnable arrive = () -> {
                if (random.nextDouble() >= loss) {
                    whenFree(() -> {
                        layer.onReceived(frame, frame.length, PacketListener.NO_RSSI);
                        at(nowNanos, layer::onWake);
                    });
                }
            };
            if (inward == null) {
                arrive.run();
            } else {
                inward.offer(wireBytes, arrive);
            }
        }

        private void whenFree(Runnable action) {
            while (stallMillis > 0 && resumeNanos < nowNanos) {
                stallNanos = resumeNanos + spellNanos();
                resumeNanos = stallNanos + spellNanos();
            }
            if (stallMillis > 0 && nowNanos >= stallNanos) {
                at(resumeNanos, action);
            } else {
                action.run();
            }
        }

        private long spellNanos() {
            return (long) (-Math.log(1 - random.nextDouble()) * stallMillis * MS);
        }
    }
}
