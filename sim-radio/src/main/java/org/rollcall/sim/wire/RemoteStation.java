package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Clock;
import org.rollcall.hal.Radio;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.mac.host.Counter;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.physics.PacketCard;

/** A station at the far end of a stream, as the medium drives it for one run. Each step is one round trip. */
public final class RemoteStation implements Driver {
    private final String name;
    private final ByteStream stream;

    /** Where requests and events go until the step ends. Those for a station that is lost go no further. */
    private final ByteBuf step = Unpooled.buffer();

    private final Runnable awaitInput;
    private final SimRadio radio;
    private final HostListener host;
    private final EventWriter events;

    /** Where the station's commands go: the radio, or what stands before it. */
    private Radio commands;

    private long roundTrips;
    private boolean cutOff;
    private long unansweredNanos = Clock.NEVER;
    private boolean wantsStep;
    /** A station skips the records that it does not know, so one that knows no packet radio would run as a timed one. */
    private boolean owesPacketReady;

    private Consumer<String> onFarewell;

    /** {@code awaitInput} returns when more may have arrived, or throws if no more will. */
    public RemoteStation(String name, ByteStream stream, Runnable awaitInput, SimRadio radio, HostListener host) {
        this.name = name;
        this.stream = stream;
        this.awaitInput = awaitInput;
        this.radio = radio;
        this.host = host;
        events = new EventWriter(step);
        commands = radio;
        onFarewell = reason -> {
            throw new RunFailure("station " + name + " is lost: " + reason);
        };
        Records.write(step, Records.RADIO, body -> RadioFacts.write(body, radio));
        PacketCard card = radio.packetCard();
        owesPacketReady = card != null;
        if (card != null) {
            Records.write(step, Records.PACKET_RADIO, new PacketFacts(card, radio.packetSeed())::write);
        }
    }

    /** Puts something between the station and its radio, before the first step. */
    public void interpose(UnaryOperator<Radio> tap) {
        commands = tap.apply(radio);
    }

    /** From now on it is sent nothing, and its radio goes off at its next step. */
    public void cutOff() {
        cutOff = true;
    }

    /** Takes what the station has said unasked. It must have answered every step. */
    public void readBetweenSteps() {
        read(false);
    }

    public boolean wantsStep() {
        return wantsStep;
    }

    /** Sets who is told why it has left. Otherwise that ends the run. */
    public void onFarewell(Consumer<String> listener) {
        onFarewell = listener;
    }

    public Fleet.Connection connection() {
        return new Fleet.Connection(new RequestWriter(step, () -> wantsStep = false), this);
    }

    public long roundTrips() {
        return roundTrips;
    }

    @Override
    public void beginStep(long nowNanos) {
        Records.writeTime(step, Records.STEP, nowNanos);
    }

    @Override
    public boolean endStep() {
        Records.write(step, Records.STEP_END);
        if (cutOff) {
            switchOff();
        } else {
            stream.outgoing().writeBytes(step);
            stream.flush();
            roundTrips++;
        }
        step.clear();
        return !cutOff;
    }

    @Override
    public void awaitAnswer() {
        while (!cutOff && !read(true)) {
            awaitInput.run();
        }
        if (cutOff) {
            switchOff();
        }
    }

    @Override
    public long unansweredNanos() {
        return unansweredNanos;
    }

    private void switchOff() {
        unansweredNanos = Math.min(unansweredNanos, radio.trueNanos());
        radio.stop();
    }

    /** Carries out the records that have arrived, and returns whether they end the step. */
    private boolean read(boolean inStep) {
        try {
            for (Records.Incoming record = next(); record != null; record = next()) {
                if (record.type() == Records.ATTENTION) {
                    wantsStep = true;
                } else if (record.type() == Records.PACKET_READY) {
                    owesPacketReady = false;
                } else if (record.type() == Records.BYE) {
                    cutOff = true;
                    onFarewell.accept(RecordFields.readText(record.body()));
                } else if (!inStep
                        && record.type() != Records.FAULT
                        && record.type() <= Records.TURNED_AWAY
                        && record.type() >= Records.DONE) {
                    throw new IllegalArgumentException("it answered outside a step");
                } else if (record.type() == Records.DONE) {
                    return true;
                } else {
                    carryOut(record.type(), record.body());
                }
            }
            return false;
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new RunFailure("station " + name + " broke the wire protocol: " + e.getMessage(), e);
        }
    }

    private Records.@Nullable Incoming next() {
        return cutOff ? null : Records.read(stream.incoming());
    }

    private void carryOut(int type, ByteBuf body) {
        switch (type) {
            case Records.FAULT -> throw new RunFailure("station " + name + " failed: " + RecordFields.readText(body));
            case Records.RADIO_START -> startRadio(RecordFields.readAddress(body));
            case Records.RADIO_STOP -> commands.stop();
            case Records.TRANSMIT -> {
                byte[] frame = RecordFields.readBytes(body);
                commands.transmit(frame, frame.length, frame, 0, 0, body.readIntLE(), body.readLongLE());
            }
            case Records.ADD_SUBFRAME -> {
                byte[] frame = RecordFields.readBytes(body);
                commands.addSubframe(frame, frame.length, frame, 0, 0);
            }
            case Records.TRANSMIT_AGGREGATE ->
                commands.transmitAggregate(radio.phy().rateOfKbps(body.readIntLE()), body.readLongLE());
            case Records.TRANSMIT_ON -> {
                int subchannel = body.readUnsignedByte();
                byte[] frame = RecordFields.readBytes(body);
                commands.transmitOn(subchannel, frame, frame.length, body.readIntLE(), body.readLongLE());
            }
            case Records.SET_TONE -> commands.setTone(body.readUnsignedByte(), body.readLongLE(), body.readLongLE());
            case Records.SET_CCA -> commands.setCca(body.readUnsignedByte(), body.readIntLE(), body.readIntLE());
            case Records.MEASURE_RSSI -> commands.measureRssi(body.readLongLE());
            case Records.CANCEL -> commands.cancel();
            case Records.WAKE_ON -> commands.wakeOn(body.readIntLE());
            case Records.WAIT -> commands.waitForChannel(body.readLongLE(), body.readIntLE());
            case Records.STOP_WAITING -> commands.stopWaiting();
            case Records.ALARM -> radio.setAlarm(body.readLongLE());
            case Records.ADMISSION ->
                host.onAdmission(body.readIntLE(), RecordFields.readCode(body, RecordFields.ADMISSIONS));
            case Records.DELIVERED -> {
                Carried got = Carried.read(body);
                host.onDelivered(got.source(), got.destination(), got.bytes(), 0, got.bytes().length);
            }
            case Records.LINK -> host.onLink(RecordFields.readAddress(body), body.readBoolean());
            case Records.WIRED -> {
                Carried sent = Carried.read(body);
                host.onWired(sent.source(), sent.destination(), sent.bytes(), 0, sent.bytes().length);
            }
            case Records.RELAYING -> {
                int id = body.readIntLE();
                Carried taken = Carried.read(body);
                host.onRelay(id, taken.source(), taken.destination(), taken.bytes(), 0, taken.bytes().length);
            }
            case Records.RELAY_OUTCOME -> host.onRelayOutcome(HostCodec.readOutcome(body));
            case Records.OUTCOME -> host.onOutcome(HostCodec.readOutcome(body));
            case Records.OFFERED ->
                host.onOffered(
                        body.readIntLE(),
                        RecordFields.readAddress(body),
                        body.readIntLE(),
                        body.readIntLE(),
                        body.isReadable() ? RecordFields.readBytes(body) : new byte[0],
                        body.isReadable() ? HostCodec.readOptions(body) : new SendOptions());
            case Records.OVERHEARING -> host.onOverhearing(body.readBoolean());
            case Records.TURNED_AWAY -> host.onTurnedAway(RecordFields.readAddress(body), body.readIntLE());
            case Records.JOINED -> host.onJoined(RecordFields.readAddress(body), body.readBoolean());
            case Records.MOVED ->
                host.onMoved(
                        body.readIntLE(),
                        body.readIntLE(),
                        body.isReadable() ? OptionalInt.of(body.readIntLE()) : OptionalInt.empty());
            case Records.COUNTER -> count(RecordFields.readText(body), body.readLongLE());
            default -> {
                // An unknown record is skipped, so that either end can be newer.
            }
        }
    }

    private void startRadio(long address) {
        if (owesPacketReady) {
            throw new RunFailure(
                    "station " + name
                            + " cannot model a packet radio; use `radio.kind: timed`, or run that station with this version's `rollcall station` and no board");
        }
        commands.start(address, events);
    }

    private void count(String counterName, long value) {
        for (Counter counter : Counter.values()) {
            if (counter.name().equalsIgnoreCase(counterName)) {
                host.onCounter(counter, value);
                return;
            }
        }
        if (Catalog.isCounterName(counterName)) {
            host.onProtocolCounter(counterName, value);
        }
    }
}
