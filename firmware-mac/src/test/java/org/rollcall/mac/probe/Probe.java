package org.rollcall.mac.probe;

import java.util.ServiceLoader;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Entropy;
import org.rollcall.hal.Phy;
import org.rollcall.hal.RadioListener;
import org.rollcall.hal.Standard;
import org.rollcall.hal.Tone;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.host.BssListener;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.mac.host.StationConfig;

/**
 * Four stations with mixed traffic on a lossy air that allocates nothing, so that any allocation is the MAC's. It sums
 * up all that is sent and reported, so that the JVM and the C translation can be compared.
 */
public final class Probe implements Entropy, BssListener {
    private static final int STATIONS = 4;
    private static final long FIRST = 0x020000000001L;
    private static final long GROUP = 0x035243000001L;
    private static final int MESSAGES = 800;
    private static final int GAP_NANOS = 1_500_000;

    final Phy phy;
    long nowNanos;
    long checksum;
    int deliveries;
    int outcomes;

    private final ProbeRadio[] radios = new ProbeRadio[STATIONS];
    private final Station[] stations = new Station[STATIONS];
    private final SendOptions options = new SendOptions();
    private final byte[] payload = new byte[600];

    private final byte[] subframe = new byte[Phy.MAX_FRAME_BYTES];
    private int random = 1;
    private long idleSinceNanos;

    Probe(ProtocolDescriptor descriptor) {
        this(descriptor, false);
    }

    /** A modern one is on 802.11n, with categories, aggregates, rate control, and tables too small for its streams. */
    Probe(ProtocolDescriptor descriptor, boolean isModern) {
        this(descriptor, isModern, false);
    }

    /** With an access point, that is the first station. */
    Probe(ProtocolDescriptor descriptor, boolean isModern, boolean hasAccessPoint) {
        this(descriptor, isModern, hasAccessPoint, false);
    }

    Probe(ProtocolDescriptor descriptor, boolean isModern, boolean hasAccessPoint, boolean allocatesOnDemand) {
        phy = Phy.of(isModern ? Standard.DOT11N : Standard.DOT11A).divided(0, 2, false);
        int[] values = new int[descriptor.parameters().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = descriptor.parameters().get(i).defaultValue();
        }
        options.expected = new long[] {FIRST + STATIONS};
        for (int i = 0; i < STATIONS; i++) {
            StationConfig config = new StationConfig();
            if (allocatesOnDemand) {
                config.allocateOnDemand();
            }
            config.address = FIRST + i;
            config.dataRateKbps = 24_000;
            config.fragmentThresholdBytes = 256;
            config.rtsThresholdBytes = 200;
            config.queueCapacity = 2;
            config.duplicateEntries = 2;
            // Two learn their neighbours, and one of those is the other's coordinator.
            config.beaconIntervalNanos = i < 2 ? 0 : 10_000_000;
            config.neighborTimeoutNanos = 15_000_000;
            config.coordinator = i < 2 ? Address.NONE : FIRST + 2;
            config.rangeCentimetres = 25_000;
            if (isModern) {
                config.dataRateKbps = 0;
                config.dataMcs = 3;
                config.autoRate = i == 1;
                config.fragmentThresholdBytes = StationConfig.OFF;
                config.queueCapacity = 8;
                config.maxStreams = 4;
                config.maxAgreements = 4;
                config.reorderBuffers = 2;
            }
            radios[i] = new ProbeRadio(this);
            if (hasAccessPoint) {
                config.role = i == 0 ? StationConfig.ACCESS_POINT : StationConfig.CLIENT;
                config.beaconPeriodUnits = 10;
                config.relayCapacity = 2;
            }
            stations[i] = hasAccessPoint
                    ? Station.inBss(config, descriptor.create(values), radios[i], radios[i], this, this)
                    : new Station(config, descriptor.create(values), radios[i], radios[i], this, this);
        }
    }

    /** Prints a line for each registered protocol. */
    public static void main(String[] arguments) {
        for (ProtocolDescriptor descriptor : ServiceLoader.load(ProtocolDescriptor.class)) {
            Probe probe = new Probe(descriptor);
            probe.run();
            System.out.println(descriptor.id() + " " + probe.deliveries + " " + probe.outcomes + " " + probe.checksum);
        }
    }

    void run() {
        for (int i = 0; i < STATIONS; i++) {
            stations[i].setPosition(100 * i, 0);
            stations[i].join(GROUP);
            for (int other = (i + 1) % STATIONS; other != i; other = (other + 1) % STATIONS) {
                stations[i].addNeighbor(FIRST + other, 100 * other, 0);
                stations[i].setMember(FIRST + other, GROUP, true);
            }
        }
        for (int message = 0; message < MESSAGES; message++) {
            offer(message);
            runUntil(nowNanos + below(GAP_NANOS));
        }
        for (Station station : stations) {
            station.leave(GROUP);
            station.stop();
            fold(station.counter(Counter.FRAME_DUPLICATE));
        }
    }

    @Override
    public int randomBits() {
        random ^= random << 13;
        random ^= random >>> 17;
        random ^= random << 5;
        return random;
    }

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {
        deliveries++;
        fold(source ^ destination ^ length);
    }

    @Override
    public void onOutcome(Outcome outcome) {
        outcomes++;
        for (int i = 0; i < outcome.memberCount(); i++) {
            fold(outcome.member(i)
                    + outcome.claim(i).ordinal()
                    + outcome.reason(i).ordinal());
        }
    }

    private void offer(int message) {
        int sender = below(STATIONS);
        options.reliable = below(5) > 0;
        options.lifetimeNanos = below(4) == 0 ? 700_000 : 0;
        options.expectedCount = below(2);
        options.category = message % Category.COUNT;
        payload[below(payload.length)] = (byte) message;
        long to = below(2) == 0 ? GROUP : FIRST + below(STATIONS + 1);
        fold(stations[sender]
                .send(message, to, payload, 0, below(payload.length), options)
                .ordinal());
    }

    private void runUntil(long endNanos) {
        while (true) {
            long start = Clock.NEVER;
            long wake = Clock.NEVER;
            for (ProbeRadio radio : radios) {
                start = Math.min(start, radio.startNanos);
                wake = Math.min(wake, Math.min(radio.alarmNanos, radio.waitEndNanos(idleSinceNanos)));
            }
            if (Math.min(start, wake) > endNanos) {
                nowNanos = Math.max(nowNanos, endNanos);
                return;
            }
            nowNanos = Math.max(nowNanos, Math.min(start, wake));
            if (start <= nowNanos) {
                carry();
            }
            for (ProbeRadio radio : radios) {
                if (radio.feedbackDue) {
                    radio.feedbackDue = false;
                    radio.listener.onTone(Tone.FEEDBACK, true, nowNanos);
                    radio.listener.onTone(Tone.FEEDBACK, false, nowNanos + 1);
                }
                // A frame that fell due during the last one is carried first, as it would have been.
                if (radio.startNanos > nowNanos) {
                    radio.listener.onWake();
                }
            }
        }
    }

    /** Carries the frames that start now, in one go. The MACs' alarms wait, as on a busy processor. */
    private void carry() {
        long startNanos = nowNanos;
        ProbeRadio sender = null;
        int senders = 0;
        for (ProbeRadio radio : radios) {
            if (radio.startNanos <= startNanos) {
                sender = radio;
                senders++;
                nowNanos = Math.max(nowNanos, startNanos + radio.airtimeNanos());
                fold(startNanos);
                for (int i = 0; i < radio.length; i++) {
                    fold(radio.frame[i]);
                }
            }
        }
        for (ProbeRadio radio : radios) {
            radio.listener.onBusy(startNanos);
            if (radio.startNanos <= startNanos) {
                radio.listener.onTransmitted(nowNanos);
            } else if (sender.subchannel >= 0) {
                hearSubchannels(radio.listener, startNanos);
            } else {
                hear(radio.listener, senders > 1 || below(8) == 0 ? null : sender, startNanos);
            }
            radio.listener.onIdle(nowNanos);
        }
        for (ProbeRadio radio : radios) {
            if (radio.startNanos <= startNanos) {
                radio.cancel();
            }
        }
        idleSinceNanos = nowNanos;
    }

    private void hear(RadioListener listener, ProbeRadio sender, long startNanos) {
        listener.onTone(Tone.DATA, true, startNanos + 5000);
        listener.onReceiveStart(startNanos + phy.headerNanos(6000));
        if (sender == null) {
            listener.onDamaged(0, startNanos, nowNanos);
        } else if (sender.subframes > 0) {
            hearAggregate(listener, sender, startNanos);
        } else {
            listener.onReceived(sender.frame, sender.length, sender.rateKbps, 0, startNanos, nowNanos);
        }
        listener.onTone(Tone.DATA, false, nowNanos);
    }

    /** The last subframe is always good. */
    private void hearAggregate(RadioListener listener, ProbeRadio sender, long startNanos) {
        for (int index = 0, from = 0; index < sender.subframes; from = sender.subframeEnds[index++]) {
            int length = sender.subframeEnds[index] - from;
            if (index == sender.subframes - 1 || below(4) > 0) {
                System.arraycopy(sender.frame, from, subframe, 0, length);
                listener.onSubframe(subframe, length, phy.rateOfKbps(sender.rateKbps), 0, startNanos, nowNanos);
            }
        }
        listener.onAggregateEnd(nowNanos);
    }

    private void hearSubchannels(RadioListener listener, long startNanos) {
        for (ProbeRadio sender : radios) {
            if (sender.startNanos <= startNanos && sender.subchannel >= 0 && below(8) != 0) {
                listener.onSubchannelFrame(
                        sender.subchannel, sender.frame, sender.length, sender.rateKbps, 0, startNanos, nowNanos);
            }
        }
    }

    /** Every station hears the feedback at its next wake. */
    void onTone(int tone, long untilNanos) {
        fold(tone + untilNanos);
        for (int i = 0; tone == Tone.FEEDBACK && i < STATIONS; i++) {
            radios[i].feedbackDue = true;
        }
    }

    private int below(int bound) {
        return (randomBits() >>> 1) % bound;
    }

    private void fold(long value) {
        checksum = checksum * 31 + value;
    }
}
