package org.rollcall.port;

import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.transfer.FileReceiver;

/** Takes files into the application's store. */
final class ReceivingProgram extends Program {
    /** How much is read back and hashed in one wake. */
    private static final int CHECK_BYTES = 512;

    private final FileReceiver receiver;
    private final int messageBytes;

    private ReceivingProgram(FileReceiver receiver, int messageBytes) {
        super(receiver);
        this.receiver = receiver;
        this.messageBytes = messageBytes;
    }

    static Program of(byte[] name, int wholeBytes) {
        int messageBytes = Math.max(wholeBytes, FileReceiver.MIN_MESSAGE_BYTES);
        PortStore store = new PortStore();
        return new ReceivingProgram(new FileReceiver(name, store, store, messageBytes, CHECK_BYTES), messageBytes);
    }

    /** It queues two reports, and joins the groups of the offers, of a transfer and of the last one. */
    @Override
    void configure(StationConfig config) {
        config.maxMessageBytes = messageBytes;
        config.queueCapacity = 2;
        config.maxGroups = 3;
        config.maxExpected = 0;
        config.beaconIntervalNanos = 0;
    }

    @Override
    void start(Station station) {
        receiver.start(station);
    }

    @Override
    long poll(long nowNanos) {
        return receiver.poll(nowNanos);
    }

    @Override
    boolean inTransfer() {
        return receiver.hasSender();
    }
}
