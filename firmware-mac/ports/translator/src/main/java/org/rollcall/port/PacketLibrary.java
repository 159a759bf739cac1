package org.rollcall.port;

import org.rollcall.hal.Clock;
import org.rollcall.hal.PacketRadio;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.layer.RadioLayer;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.pace.PacedRadio;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.mac.seal.SealConfig;
import org.rollcall.mac.seal.SealedRadio;
import org.teavm.interop.Address;
import org.teavm.interop.Export;

/**
 * What the C library calls on a packet radio. It opens the radio, adds the parts that are wanted, and starts. Only its own
 * export names each part, so a linker leaves out those that an application does not ask for.
 */
@SuppressWarnings("NullAway.Init") // Opening the radio sets every field, and C calls nothing else before that.
public final class PacketLibrary {
    private static PacketDriver driver;
    private static PacketRadio radio;
    private static Clock clock;
    private static Program program;
    private static SenderPart sending;

    private PacketLibrary() {}

    @Export(name = "rc_java_open_radio")
    public static void openRadio(int standard, int packetBytes, int speedKbps, boolean hasEnvelope, boolean sealed) {
        driver = new PacketDriver(
                Phy.legacy(Standard.values()[standard], false, false), packetBytes, speedKbps, hasEnvelope, sealed);
        radio = driver;
        clock = driver;
        program = new Program(new Library());
        sending = new SenderPart();
    }

    @Export(name = "rc_java_add_sending")
    public static void addSending() {
        sending = new SenderPart.Wanted();
    }

    @Export(name = "rc_java_add_seal")
    public static void addSeal(Address key, int peers) {
        SealConfig config = new SealConfig();
        Library.copy(Address.ofData(config.key), key, config.key.length);
        config.maxPeers = peers;
        PortCipher cipher = new PortCipher(driver);
        add(new AimingLayer(new SealedRadio(config, cipher, radio, clock, driver, cipher), driver));
    }

    @Export(name = "rc_java_add_pace")
    public static void addPace(int senders, boolean sendsMuch) {
        add(new PacedRadio(radio, clock, driver, senders, sendsMuch));
    }

    @Export(name = "rc_java_add_receiver")
    public static void addReceiver(Address name, int nameLength) {
        program = ReceivingProgram.of(bytesAt(name, nameLength), wholeBytes());
    }

    @Export(name = "rc_java_add_sender")
    public static void addSender(
            Address name, int nameLength, long bytes, Address digest, int receivers, long patience) {
        program = SendingProgram.of(
                bytesAt(name, nameLength), bytes, digest, receivers, patience, driver.randomBits(), wholeBytes());
    }

    /** Called by the class that the translator writes for the chosen protocols. */
    public static void start(StationConfig config, Protocol protocol) {
        config.maxMessageBytes = config.maxMessageBytes == 0 ? wholeBytes() : config.maxMessageBytes;
        sending.configure(config);
        program.configure(config);
        Library.prepare(config, protocol);
        Library.station = Station.legacy(config, protocol, radio, clock, driver, program.listener);
        program.start(Library.station);
        driver.setProgramAlarm(Library.nowNanos);
    }

    @Export(name = "rc_java_packet")
    public static long packet(Address bytes, int length, int rssiCentiDbm) {
        return driver.onPacket(bytes, length, rssiCentiDbm);
    }

    @Export(name = "rc_java_wake")
    public static void wake() {
        driver.onWake();
        driver.setProgramAlarm(program.poll(Library.nowNanos));
    }

    @Export(name = "rc_java_in_transfer")
    public static boolean inTransfer() {
        return program.inTransfer();
    }

    /** Called in place of {@link Rollcall#packetSender}. */
    public static Sender senderOf(Rollcall protocol, Mac mac) {
        return sending.senderOf(protocol, mac);
    }

    private static byte[] bytesAt(Address start, int length) {
        byte[] bytes = new byte[length];
        Library.copy(Address.ofData(bytes), start, length);
        return bytes;
    }

    private static int wholeBytes() {
        return Rollcall.wholeBytes(radio.largestFrameBytes());
    }

    private static void add(RadioLayer layer) {
        radio = layer;
        clock = layer;
    }
}
