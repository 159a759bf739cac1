package org.rollcall.tools.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;
import org.rollcall.sim.medium.AirObserver;
import org.rollcall.sim.medium.LossCause;
import org.rollcall.sim.medium.Transmission;
import org.rollcall.sim.scenario.Scenario;

/** The frames of one bounded stretch of a run, and each station's side of them. */
public final class Trace implements AirObserver {
    /** A station that a frame was meant for, and why it missed it. */
    public record Miss(int station, LossCause cause) {}

    /**
     * One frame as it was sent.
     *
     * @param fields as {@code decode} names them, with long ones cut short
     */
    public record Sent(
            int station,
            long startNanos,
            long endNanos,
            String name,
            FrameUse use,
            long destination,
            Map<String, String> fields,
            List<Miss> misses) {}

    private static final int LONGEST_FIELD = 96;

    final List<Sent> frames = new ArrayList<>();
    final Map<Integer, Lane> lanes = new TreeMap<>();
    final long fromNanos;

    private final Scenario scenario;
    private final int mostFrames;
    private final Frame view = new Frame(0);
    private final IdentityHashMap<Transmission, Sent> onAir = new IdentityHashMap<>();
    private long untilNanos;

    /** Marks left before the stretch is ended: a frame makes one at each station that hears it. */
    private long marksLeft;

    public Trace(Scenario scenario, long fromNanos, int mostFrames) {
        this.scenario = scenario;
        this.fromNanos = fromNanos;
        this.mostFrames = mostFrames;
        untilNanos = scenario.durationNanos();
        marksLeft = 40L * mostFrames;
    }

    public List<Sent> frames() {
        return List.copyOf(frames);
    }

    @Override
    public void onTransmission(Transmission frame) {
        view.wrap(frame.bytes(), frame.length());
        long start = frame.startNanos();
        if (start < untilNanos && (frames.size() == mostFrames || marksLeft <= 0)) {
            untilNanos = start;
        }
        if (start < fromNanos || start >= untilNanos) {
            onAir.remove(frame);
            return;
        }
        boolean readable = view.isReadable();
        Sent sent = new Sent(
                frame.sender(),
                start,
                start + frame.airtimeNanos(),
                readable ? Kinds.nameOf(view) : "unreadable",
                FrameUse.of(view),
                readable ? Frames.destination(view) : Address.NONE,
                fieldsOf(frame),
                new ArrayList<>());
        frames.add(sent);
        onAir.put(frame, sent);
        lane(frame.sender());
    }

    @Override
    public void onTone(int station, int tone, boolean on, long nanos) {
        turn(station, lane -> lane.tones.get(tone), on, nanos);
    }

    @Override
    public void onMissed(Transmission frame, int station, LossCause cause) {
        Sent sent = onAir.get(frame);
        if (sent != null) {
            sent.misses.add(new Miss(station, cause));
            marksLeft--;
            lane(station).settleRts(true);
        }
    }

    @Override
    public void onOutOfReach(Transmission frame) {}

    @Override
    public void onReceived(Transmission frame, int station, long endNanos) {
        if (!onAir.containsKey(frame)
                || !view.wrap(frame.bytes(), frame.length()).isReadable()) {
            return;
        }
        marksLeft--;
        if (view.receiver() != scenario.stations().get(station).address()) {
            lane(station).overhear(view, endNanos - frame.airtimeNanos(), endNanos, scenario.phy(), frame.rate());
        }
    }

    @Override
    public void onCarrier(int station, boolean busy, long nanos) {
        turn(station, lane -> lane.busy, busy, nanos);
    }

    @Override
    public void onContending(int station, boolean contending, long nanos) {
        turn(station, lane -> lane.contending, contending, nanos);
    }

    boolean covers(long nanos) {
        return nanos >= fromNanos && nanos < untilNanos;
    }

    /** Ends the stretch with its last frame or tone, and returns when that is. */
    long close() {
        long last = Stream.concat(
                        frames.stream().map(Sent::endNanos),
                        lanes.values().stream()
                                .flatMap(lane -> lane.tones.stream())
                                .flatMap(tone -> tone.list().stream())
                                .map(Spans.Span::end))
                .max(Long::compare)
                .orElse(fromNanos);
        lanes.values().forEach(lane -> lane.close(fromNanos, Math.min(last, untilNanos)));
        return last;
    }

    private void turn(int station, Function<Lane, Spans> which, boolean on, long nanos) {
        which.apply(lane(station)).turn(on, nanos, fromNanos, untilNanos);
    }

    private Lane lane(int station) {
        return lanes.computeIfAbsent(station, unused -> new Lane());
    }

    private static Map<String, String> fieldsOf(Transmission frame) {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("bytes", String.valueOf(frame.length() + Phy.FCS_BYTES));
        fields.put("rate", frame.rate().kbps() / 1000.0 + " Mb/s");
        if (frame.subchannel() != Transmission.WHOLE_CHANNEL) {
            fields.put("subchannel", String.valueOf(frame.subchannel()));
        }
        byte[] bytes = Arrays.copyOf(frame.bytes(), frame.length());
        if (Dissector.problemOf(bytes) == null) {
            MapSink sink = new MapSink();
            Dissector.dissect(bytes, sink);
            sink.fields().forEach((name, value) -> {
                if (!Boolean.FALSE.equals(value)) {
                    String text = value.toString().replaceAll("\\{address=(.*?)}", "$1");
                    fields.put(name, text.length() > LONGEST_FIELD ? text.substring(0, LONGEST_FIELD) + "..." : text);
                }
            });
        }
        return fields;
    }
}
