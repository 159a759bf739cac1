package org.rollcall.sim.wire;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.RunFailure;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.node.Node;
import org.rollcall.host.node.StationSetup;
import org.rollcall.host.program.Overhearing;
import org.rollcall.host.program.Program;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.sim.packet.SimPacketRadio;

/** One station at its end of a stream: it says who it is, runs the steps that the medium sends, and answers each. */
public final class StationEnd implements StationEndpoint {
    private final ByteStream stream;
    private final Catalog catalog;
    private final @Nullable Program program;
    private final @Nullable ProgramEnd programEnd;

    private @Nullable WireRadio radio;
    private @Nullable SimPacketRadio packets;
    private @Nullable Node node;
    private @Nullable Overhearing overhearing;
    private @Nullable StationConfig config;
    private @Nullable String ending;
    private boolean faulted;

    /** Whether the medium has sent names in this run, by which it lets the program take part. */
    private boolean invited;

    private boolean booted;

    /** A medium that has never spoken of turns lets the program act in every step. */
    private boolean takesTurns;

    private boolean hasTurn;
    private boolean hasAsked;
    private boolean inStep;
    private boolean overhears;

    public StationEnd(String name, ByteStream stream, Catalog catalog) {
        this(name, stream, catalog, null);
    }

    public StationEnd(String name, ByteStream stream, Catalog catalog, @Nullable Program program) {
        this.program = program;
        programEnd = program == null ? null : new ProgramEnd(stream.outgoing(), program, this::node);
        this.stream = stream;
        this.catalog = catalog;
        Records.write(
                stream.outgoing(),
                Records.HELLO,
                body -> RecordFields.writeText(body, name).writeBoolean(program != null));
        stream.flush();
    }

    /** The radio of the run in hand. */
    public WireRadio radio() {
        return requireNonNull(radio, "a step came before the RADIO record");
    }

    @Override
    public @Nullable String ending() {
        return ending;
    }

    /** A fault goes to the medium, which then ends the session. */
    @Override
    public void serve() {
        try {
            for (Records.Incoming record = read(); record != null; record = read()) {
                if (record.type() == Records.END) {
                    ending = RecordFields.readText(record.body());
                } else if (!faulted) {
                    carryOutOrReport(record);
                }
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new RunFailure("the medium broke the wire protocol: " + e.getMessage(), e);
        }
    }

    /** A program can act only in its turn. */
    @Override
    public void speakUp() {
        if (program != null
                && booted
                && !inStep
                && !hasAsked
                && (program.wantsStep() || program.overhears() != overhears)) {
            hasAsked = true;
            Records.write(stream.outgoing(), Records.ATTENTION);
            stream.flush();
        }
    }

    @Override
    public void leave(String reason) {
        sayLast(Records.BYE, reason);
    }

    private void sayLast(int type, String text) {
        faulted = true;
        Records.write(stream.outgoing(), type, body -> RecordFields.writeText(body, text));
        stream.flush();
    }

    private Records.@Nullable Incoming read() {
        return Records.read(stream.incoming());
    }

    private void carryOutOrReport(Records.Incoming record) {
        try {
            carryOut(record.type(), record.body());
        } catch (RuntimeException e) {
            sayLast(Records.FAULT, e instanceof RunFailure ? String.valueOf(e.getMessage()) : e.toString());
        }
    }

    private void carryOut(int type, ByteBuf body) {
        switch (type) {
            case Records.RADIO -> {
                WireRadio fresh = new WireRadio(stream.outgoing(), RadioFacts.read(body));
                radio = fresh;
                packets = null;
                node = newNode(new ReportWriter(stream.outgoing()));
                invited = false;
                booted = false;
                hasAsked = false;
                overhears = false;
            }
            case Records.PACKET_RADIO -> {
                PacketFacts facts = PacketFacts.read(body);
                packets = new SimPacketRadio(facts.card(), facts.seed(), radio(), radio());
                node = newNode(new ReportWriter(stream.outgoing()));
                Records.write(stream.outgoing(), Records.PACKET_READY);
            }
            case Records.STEP -> {
                inStep = true;
                radio().setNow(body.readLongLE());
            }
            case Records.STEP_END -> {
                if (hasTurn || !takesTurns) {
                    takeTurn();
                }
                inStep = false;
                Records.write(stream.outgoing(), Records.DONE);
                stream.flush();
            }
            case Records.BOOT -> boot(BootRecord.read(body));
            case Records.NAME ->
                invite(RecordFields.readText(body), RecordFields.readAddress(body), body.readBoolean());
            case Records.TURN -> {
                takesTurns = true;
                hasTurn = body.readBoolean();
            }
            case Records.STOP -> stop();
            case Records.NEIGHBOR ->
                node().addNeighbor(RecordFields.readAddress(body), body.readIntLE(), body.readIntLE());
            case Records.NEIGHBOR_PHY ->
                node().setNeighborPhy(
                                RecordFields.readAddress(body),
                                RecordFields.readCode(body, RecordFields.STANDARDS),
                                body.readUnsignedByte(),
                                body.readUnsignedByte());
            case Records.MEMBER ->
                node().setMember(RecordFields.readAddress(body), RecordFields.readAddress(body), body.readBoolean());
            case Records.SEND -> {
                int id = body.readIntLE();
                long destination = RecordFields.readAddress(body);
                byte[] message = RecordFields.readBytes(body);
                node().send(id, destination, message, message.length, HostCodec.readOptions(body));
            }
            case Records.POSITION -> node().setPosition(body.readIntLE(), body.readIntLE());
            case Records.ELSEWHERE -> node().setElsewhere(RecordFields.readAddress(body));
            case Records.RELAY -> {
                Carried message = Carried.read(body);
                node().relay(message.source(), message.destination(), message.bytes());
            }
            case Records.REPORT_COUNTERS -> node().reportCounters();
            default -> {
                if (radio != null) {
                    radio.deliver(type, body);
                }
            }
        }
    }

    private void takeTurn() {
        hasTurn = false;
        hasAsked = false;
        if (program == null || programEnd == null || !booted) {
            return;
        }
        program.act(programEnd);
        if (program.overhears() != overhears) {
            overhears = !overhears;
            radio().setMonitor(overhears ? frame -> requireNonNull(overhearing).onFrame(frame) : null);
            Records.write(stream.outgoing(), Records.OVERHEARING, body -> body.writeBoolean(overhears));
        }
    }

    /** The medium gives a program's station a double queue: half for the scenario's traffic. */
    private void boot(StationSetup setup) {
        node().boot(setup);
        booted = invited;
        if (program != null && invited) {
            overhearing = new Overhearing(setup.config(), program);
            if (packets == null && radio().phy().standard().hasMcs()) {
                program.onCategories();
            }
            config = setup.config();
            requireNonNull(programEnd).onRunning(config, true);
            program.onBoot(config.address, config.queueCapacity / 2);
        }
    }

    private void stop() {
        node().stop();
        if (programEnd != null && booted) {
            programEnd.onRunning(requireNonNull(config), false);
        }
    }

    private void invite(String name, long address, boolean movable) {
        if (program != null && programEnd != null) {
            node = invited ? node : newNode(programEnd);
            invited = true;
            radio().setProgram(program);
            program.onName(name, address, movable);
        }
    }

    private Node newNode(HostListener listener) {
        return packets == null
                ? new Node(catalog, radio(), radio(), listener)
                : new Node(catalog, packets, packets, listener);
    }

    private Node node() {
        return requireNonNull(node, "a request came before the RADIO record");
    }
}
