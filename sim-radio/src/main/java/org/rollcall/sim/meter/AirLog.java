package org.rollcall.sim.meter;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.ExactTimes;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.physics.Delays;
import org.rollcall.sim.physics.Position;
import org.rollcall.sim.result.AirUse;
import org.rollcall.sim.result.Counts;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.StationSpec;
import org.rollcall.sim.topology.Topology;

/** Counts the frames and their losses, hashes them and the tones, and passes them to a capture. */
public final class AirLog implements AirObserver {
    /** Is told of the frames that no station sent. */
    public interface Injections {
        void onInjected();

        /** A station got one with a good FCS. */
        void onReceived(int station, byte[] bytes, long nanos);
    }

    private static final int RECORD_BYTES = 24;
    private static final int DIGEST_BYTES = 16;

    private final Phy phy;
    private final Topology topology;
    private final AirMeter meter;
    private final @Nullable Consumer<CapturedFrame> capture;
    private final @Nullable AirObserver watcher;
    private final long[] losses = new long[LossCause.values().length];
    private final Frame view = new Frame(0);
    private final CRC32 crc = new CRC32();
    private final ByteBuffer records = ByteBuffer.allocate(256 * RECORD_BYTES);
    private final MessageDigest digest;

    private final long[] sent;
    private final long[] missed;
    private final Injections injections;
    private long transmissions;
    private long lastEndNanos;

    public AirLog(
            Phy phy,
            Topology topology,
            AirMeter meter,
            Injections injections,
            @Nullable Consumer<CapturedFrame> frames,
            @Nullable AirObserver watcher,
            Scenario scenario,
            ProtocolChoice protocol) {
        this.meter = meter;
        this.injections = injections;
        this.phy = phy;
        this.topology = topology;
        ExactTimes times =
                scenario.mixesProtocols(protocol) ? timesOf(scenario).withMixedProtocols() : timesOf(scenario);

        capture = frames == null ? null : record -> frames.accept(record.with(times));
        this.watcher = watcher;
        sent = new long[topology.size()];
        missed = new long[topology.size()];
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    @Override
    public boolean followsEveryListener() {
        return watcher != null;
    }

    /** A frame's bytes enter the digest through their FCS, which is many times cheaper than hashing them. */
    @Override
    public void onTransmission(Transmission frame) {
        crc.reset();
        crc.update(frame.bytes(), 0, frame.length());
        int fcs = (int) crc.getValue();
        transmissions++;
        lastEndNanos = frame.startNanos() + frame.airtimeNanos();
        sent[frame.sender()]++;
        AirUse use = useOf(frame);
        meter.onFrame(frame.sender(), use, frame.ownStartNanos(), frame.ownEndNanos());
        if (use != AirUse.CONTROL) {
            meter.onDataFrame(frame.rate(), frame.startNanos());
        }
        int lengthAndSubchannel =
                frame.length() | (frame.subchannel() + 1) << 16 | Integer.signum(frame.subframeCount()) << 24;
        record(frame.startNanos(), frame.sender(), frame.rate().code(), lengthAndSubchannel, fcs);
        if (capture != null) {
            capture.accept(frame.toCaptured(phy));
        }
        if (watcher != null) {
            watcher.onTransmission(frame);
        }
    }

    /** It is in the digest and the capture, and in no station's figures. */
    @Override
    public void onInjected(Transmission frame, Position place) {
        injections.onInjected();
        lastEndNanos = frame.startNanos() + frame.airtimeNanos();
        record(frame.startNanos(), Topology.NOBODY, frame.rate().code(), frame.length(), frame.fcs());
        if (capture != null) {
            capture.accept(frame.toCaptured(phy));
        }
        if (watcher != null) {
            watcher.onInjected(frame, place);
        }
    }

    @Override
    public void onTone(int station, int tone, boolean on, long nanos) {
        meter.onTone(station, on, nanos);
        record(nanos, station, 0, tone, on ? 1 : 0);
        if (capture != null) {
            capture.accept(CapturedFrame.ofTone(nanos, Band.ofTone(tone, on, topology.address(station))));
        }
        if (watcher != null) {
            watcher.onTone(station, tone, on, nanos);
        }
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        boolean readsFurther =
                frame.isToGroup() && view.wrap(frame.bytes(), frame.length()).isReadable();
        if (topology.isAddressed(station, readsFurther ? Frames.destination(view) : frame.receiver())) {
            count(frame, station, cause);
        }
    }

    @Override
    public void onOutOfReach(Transmission frame) {
        int receiver = topology.stationAt(frame.receiver());
        if (receiver != Topology.NOBODY && receiver != frame.sender()) {
            count(frame, receiver, LossCause.TOO_WEAK);
        }
    }

    @Override
    public void onReceived(Transmission frame, int station, long endNanos) {
        if (frame.isInjected()) {
            injections.onReceived(station, Arrays.copyOf(frame.bytes(), frame.length()), endNanos);
        } else if (watcher != null) {
            watcher.onReceived(frame, station, endNanos);
        }
    }

    @Override
    public void onCarrier(int station, boolean busy, long nanos) {
        if (watcher != null) {
            watcher.onCarrier(station, busy, nanos);
        }
    }

    @Override
    public void onContending(int station, boolean contending, long nanos) {
        if (watcher != null) {
            watcher.onContending(station, contending, nanos);
        }
    }

    public long sentBy(int station) {
        return sent[station];
    }

    public long missedBy(int station) {
        return missed[station];
    }

    /** When the frame that started last ends at its sender. */
    public long lastEndNanos() {
        return lastEndNanos;
    }

    public long transmissions() {
        return transmissions;
    }

    public Map<LossCause, Long> losses() {
        return Counts.byConstant(LossCause.class, losses);
    }

    /** Ends the digest. */
    public String finishDigest() {
        hashRecords();
        return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    }

    private static ExactTimes timesOf(Scenario scenario) {
        ExactTimes times = scenario.hasPacketRadios() ? ExactTimes.ORDINARY.withPacketRadios() : ExactTimes.ORDINARY;
        for (StationSpec station : scenario.stations()) {
            Delays delays = station.card().delays();
            int leadNanos = delays.reactionNanos(scenario.phy()) + delays.granularityNanos();
            times = times.covering(
                    scenario.mac().maxDistanceMetres(),
                    Math.abs(delays.driftPpb()) / 1000.0,
                    leadNanos > scenario.phy().turnaroundNanos() ? leadNanos / 1000.0 : 0);
        }
        return times;
    }

    private AirUse useOf(Transmission frame) {
        if (!view.wrap(frame.bytes(), frame.length()).isReadable() || !view.carriesData()) {
            return AirUse.CONTROL;
        }
        return Frames.isRepair(view) ? AirUse.REPAIR : AirUse.DATA;
    }

    private void count(Transmission frame, int station, LossCause cause) {
        if (frame.isInjected()) {
            return;
        }
        losses[cause.ordinal()]++;
        missed[station]++;
        if (watcher != null) {
            watcher.onMissed(frame, station, cause);
        }
    }

    /** A tone has the rate 0. */
    private void record(long nanos, int station, int rateKbps, int what, int content) {
        records.putLong(nanos).putInt(station).putInt(rateKbps).putInt(what).putInt(content);
        if (!records.hasRemaining()) {
            hashRecords();
        }
    }

    private void hashRecords() {
        digest.update(records.flip());
        records.clear();
    }
}
