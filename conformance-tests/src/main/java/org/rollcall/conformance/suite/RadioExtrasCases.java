package org.rollcall.conformance.suite;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.conformance.kit.RadioRig;
import org.rollcall.conformance.rig.Recorder;
import org.rollcall.hal.Capability;
import org.rollcall.hal.CcaMode;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.hal.Tone;
import org.rollcall.host.Catalog;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.Frames;

/** The HAL kit's cases for the optional parts. Radio 0 sends, and radio 1 listens. */
final class RadioExtrasCases {
    private static final long STEP_NANOS = 5_000_000;
    private static final long TONE_NANOS = 200_000;

    private record Case(Capability part, String rule, String statement, Consumer<RadioExtrasCases> test) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    Capability.TONES,
                    "hal-tones",
                    "A tone is sensed after its detection time, ends when told, and only the busy tone holds the medium",
                    RadioExtrasCases::tones),
            new Case(
                    Capability.PULSES,
                    "hal-pulses",
                    "A pulse on the data channel is sensed, and starts no reception",
                    RadioExtrasCases::pulses),
            new Case(
                    Capability.SUBCHANNELS,
                    "hal-subchannels",
                    "A frame arrives on its subchannel, after that subchannel's airtime",
                    RadioExtrasCases::subchannels),
            new Case(
                    Capability.CCA_CONTROL,
                    "hal-cca",
                    "A threshold above a signal hides it, and RSSI is higher during a frame",
                    RadioExtrasCases::cca),
            new Case(
                    Capability.AGGREGATES,
                    "hal-mcs",
                    "A frame at an MCS arrives alone, with that rate and after its airtime",
                    RadioExtrasCases::mcs),
            new Case(
                    Capability.AGGREGATES,
                    "hal-aggregate",
                    "Subframes are copied at once, and arrive in order with the times of the whole aggregate",
                    RadioExtrasCases::aggregate),
            new Case(
                    Capability.AGGREGATES,
                    "hal-aggregate-dropped",
                    "An aggregate that is refused or cancelled leaves no subframe for the next",
                    RadioExtrasCases::droppedAggregate),
            new Case(
                    Capability.TRIGGERS,
                    "hal-triggers",
                    "An answer arrives on its resource unit, and one for another station only holds the medium",
                    RadioExtrasCases::triggers));

    private final RadioRig rig;
    private final Phy phy;
    private final Recorder listener;
    private final long startNanos;
    private final Frame frame = Frames.ack(new Frame(Frame.SHORT_CONTROL_BYTES), 2, 0);

    private RadioExtrasCases(RadioRig rig) {
        this.rig = rig;
        phy = rig.radio(0).phy();
        listener = new Recorder(rig.clock(1));
        rig.command(0, () -> rig.radio(0).start(1, new Recorder(rig.clock(0))));
        rig.command(1, () -> rig.radio(1).start(2, listener));
        startNanos = rig.clock(1).nowNanos() + STEP_NANOS;
    }

    static List<Finding> run(Supplier<RadioRig> rigs) {
        return CASES.stream().map(each -> run(each, rigs)).toList();
    }

    private static Finding run(Case each, Supplier<RadioRig> rigs) {
        AtomicBoolean lacksPart = new AtomicBoolean();
        Finding finding = Finding.of(each.rule(), each.statement(), () -> {
            try (RadioRig rig = rigs.get()) {
                lacksPart.set(!rig.radio(0).has(each.part()));
                if (!lacksPart.get()) {
                    each.test().accept(new RadioExtrasCases(rig));
                }
            }
        });
        return lacksPart.get()
                ? new Finding(
                        each.rule(),
                        each.statement(),
                        Finding.Status.NOT_APPLICABLE,
                        "the radio has no " + Catalog.nameOf(each.part()))
                : finding;
    }

    private void tones() {
        long second = startNanos + 2 * TONE_NANOS;
        rig.command(0, () -> {
            rig.radio(0).setTone(Tone.FEEDBACK, startNanos, startNanos + TONE_NANOS);
            rig.radio(0).setTone(Tone.BUSY, second, Clock.NEVER);
        });
        rig.advance(2 * STEP_NANOS);
        long end = startNanos + 2 * STEP_NANOS;
        rig.command(0, () -> rig.radio(0).setTone(Tone.BUSY, 0, end));
        settle();
        long busySensed = second + rig.radio(1).toneDetectionNanos(Tone.BUSY);
        expect(Recorder.Kind.TONE_SENSED, startNanos + rig.radio(1).toneDetectionNanos(Tone.FEEDBACK), busySensed);
        expect(Recorder.Kind.TONE_GONE, startNanos + TONE_NANOS, end);
        expect(Recorder.Kind.BUSY, busySensed);
        CaseFailure.unlessEqual(List.of(Tone.FEEDBACK, Tone.BUSY), detailsOf(Recorder.Kind.TONE_SENSED), "the tones");
    }

    private void pulses() {
        rig.command(0, () -> rig.radio(0).setTone(Tone.DATA, startNanos, startNanos + TONE_NANOS));
        settle();
        expect(Recorder.Kind.TONE_SENSED, startNanos + rig.radio(1).toneDetectionNanos(Tone.DATA));
        expect(Recorder.Kind.TONE_GONE, startNanos + TONE_NANOS);
        expect(Recorder.Kind.RECEIVE_START);
    }

    private void subchannels() {
        int last = phy.subchannels() - 1;
        rig.command(
                0, () -> rig.radio(0).transmitOn(last, frame.bytes(), frame.length(), phy.lowestRate(), startNanos));
        settle();
        expect(
                Recorder.Kind.SUBCHANNEL_FRAME,
                startNanos + phy.lowestRate().subchannelAirtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES));
        expect(Recorder.Kind.RECEIVED);
        CaseFailure.unlessEqual(List.of(last), detailsOf(Recorder.Kind.SUBCHANNEL_FRAME), "the subchannel");
    }

    /** With its thresholds out of reach, a radio is busy only once it has decoded a header. */
    private void cca() {
        long headerEnd = startNanos + phy.lowestRate().headerNanos();
        rig.command(1, () -> {
            rig.radio(1).setCca(CcaMode.ENERGY, 3000, 3000);
            rig.radio(1).measureRssi(startNanos - STEP_NANOS / 2);
        });
        rig.command(
                0,
                () -> rig.radio(0)
                        .transmit(frame.bytes(), frame.length(), frame.bytes(), 0, 0, phy.lowestRate(), startNanos));
        rig.advance(3 * STEP_NANOS / 4);
        rig.command(1, () -> rig.radio(1).measureRssi(headerEnd));
        settle();
        expect(Recorder.Kind.BUSY, headerEnd);
        expect(Recorder.Kind.RSSI, startNanos - STEP_NANOS / 2, headerEnd);
        List<Integer> levels = detailsOf(Recorder.Kind.RSSI);
        CaseFailure.unless(levels.get(1) > levels.get(0), "a higher RSSI during the frame", levels);
    }

    private void mcs() {
        Rate rate = fastest();
        rig.command(
                0, () -> rig.radio(0).transmit(frame.bytes(), frame.length(), frame.bytes(), 0, 0, rate, startNanos));
        settle();
        expect(Recorder.Kind.RECEIVED, startNanos + rate.airtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES));
        expect(Recorder.Kind.AGGREGATE_END);
        CaseFailure.unlessEqual(
                rate.code(), notesOf(Recorder.Kind.RECEIVED).get(0).rateKbps(), "the rate's code");
    }

    /** With delimiter and FCS, the subframes have 19, 20 and 21 bytes, of which the first is padded to 20. */
    private void aggregate() {
        Rate rate = phy.dataRates(phy.standard())[0];
        rig.command(0, () -> {
            IntStream.rangeClosed(1, 3).forEach(this::addSubframe);
            rig.radio(0).transmitAggregate(rate, startNanos);
        });
        settle();
        long end = startNanos + rate.aggregateAirtimeNanos(20 + 20 + 21);
        expectBodies("01", "0202", "030303");
        expect(Recorder.Kind.RECEIVE_START, startNanos + rate.headerNanos());
        expect(Recorder.Kind.SUBFRAME, end, end, end);
        expect(Recorder.Kind.AGGREGATE_END, end);
        expect(Recorder.Kind.RECEIVED);
        for (Recorder.Note note : notesOf(Recorder.Kind.SUBFRAME)) {
            RadioSuite.expectTimes(List.of(startNanos), List.of(note.startNanos()), "a subframe's start");
            CaseFailure.unlessEqual(rate.code(), note.rateKbps(), "the rate's code");
            CaseFailure.unless(
                    listener.notes().indexOf(note)
                            < listener.notes()
                                    .indexOf(
                                            notesOf(Recorder.Kind.AGGREGATE_END).get(0)),
                    "each subframe before the aggregate's end",
                    note);
        }
    }

    private void droppedAggregate() {
        rig.command(0, () -> {
            addSubframe(1);
            rig.radio(0).transmitAggregate(fastest(), rig.clock(0).nowNanos() - 1);
        });
        rig.command(0, () -> {
            addSubframe(2);
            rig.radio(0).transmitAggregate(fastest(), startNanos);
        });
        rig.command(0, () -> rig.radio(0).cancel());
        rig.command(0, () -> {
            addSubframe(3);
            rig.radio(0).transmitAggregate(fastest(), startNanos);
        });
        settle();
        expectBodies("030303");
    }

    private void triggers() {
        Rate rate = phy.triggerRate(3);
        int last = phy.resourceUnits() - 1;
        long second = startNanos + STEP_NANOS;
        Frame stray = Frames.ack(new Frame(Frame.SHORT_CONTROL_BYTES), 4, 0);
        rig.command(0, () -> rig.radio(0).transmitOn(last, frame.bytes(), frame.length(), rate, startNanos));
        rig.advance(3 * STEP_NANOS / 2);
        rig.command(0, () -> rig.radio(0).transmitOn(0, stray.bytes(), stray.length(), rate, second));
        settle();
        int airtime = rate.subchannelAirtimeNanos(Frames.SHORT_CONTROL_AIR_BYTES);
        expect(Recorder.Kind.SUBCHANNEL_FRAME, startNanos + airtime);
        expect(Recorder.Kind.IDLE, startNanos + airtime, second + airtime);
        expect(Recorder.Kind.RECEIVED);
        CaseFailure.unlessEqual(List.of(last), detailsOf(Recorder.Kind.SUBCHANNEL_FRAME), "the resource unit");
    }

    private Rate fastest() {
        Rate[] rates = phy.dataRates(phy.standard());
        return rates[rates.length - 1];
    }

    /** Its body is so many bytes of that value, which are then wiped. */
    private void addSubframe(int count) {
        byte[] body = new byte[1 + count];
        Arrays.fill(body, 1, body.length, (byte) count);
        rig.radio(0).addSubframe(frame.bytes(), frame.length(), body, 1, count);
        Arrays.fill(body, (byte) 0);
    }

    private void expectBodies(String... hex) {
        String header = HexFormat.of().formatHex(frame.bytes(), 0, frame.length());
        CaseFailure.unlessEqual(
                Stream.of(hex).map(header::concat).toList(),
                notesOf(Recorder.Kind.SUBFRAME).stream().map(Recorder.Note::hex).toList(),
                "the subframes");
    }

    private void settle() {
        rig.advance(3 * STEP_NANOS);
        rig.command(1, () -> {});
    }

    private List<Recorder.Note> notesOf(Recorder.Kind kind) {
        return listener.notes().stream().filter(note -> note.kind() == kind).toList();
    }

    private List<Integer> detailsOf(Recorder.Kind kind) {
        return notesOf(kind).stream().map(Recorder.Note::detail).toList();
    }

    private void expect(Recorder.Kind kind, Long... times) {
        RadioSuite.expectTimes(
                List.of(times),
                listener.timesOf(kind),
                kind.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
}
