package org.rollcall.port;

import org.rollcall.hal.Clock;
import org.rollcall.mac.Station;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.mac.transfer.FileSender;
import org.rollcall.mac.transfer.FileSource;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Recipient;
import org.teavm.interop.Address;
import org.teavm.interop.Import;

/** Sends the application's file, and at the end tells it who has stored it. */
final class SendingProgram extends Program {
    private static final int QUEUE_BLOCKS = 32;

    /** The places in the queue that a sender needs for offers and ends. */
    private static final int CONTROL_MESSAGES = 4;

    private static final class Source implements FileSource {
        final Offer offer = new Offer();

        @Override
        public boolean read(long block, byte[] into, int offset, int length) {
            return readFile(block * offer.blockBytes, Address.ofData(into).add(offset), length);
        }
    }

    private final FileSender sender;
    private final int receivers;
    private final int messageBytes;
    private boolean hasReported;

    private SendingProgram(FileSender sender, int receivers, int messageBytes) {
        super(sender);
        this.sender = sender;
        this.receivers = receivers;
        this.messageBytes = messageBytes;
    }

    static Program of(
            byte[] name, long bytes, Address digest, int receivers, long patienceNanos, int transfer, int wholeBytes) {
        if (name.length == 0
                || name.length > Offer.MAX_NAME_BYTES
                || bytes < 0
                || bytes > Offer.MAX_BYTES
                || receivers < 1) {
            throw new IllegalArgumentException(
                    "a file needs a name of 1 to 100 bytes, a length, and room for a receiver");
        }
        Source source = new Source();
        Offer offer = source.offer;
        offer.transfer = transfer;
        offer.headBytes = bytes;
        offer.nameLength = name.length;
        System.arraycopy(name, 0, offer.name, 0, name.length);
        Library.copy(Address.ofData(offer.digest), digest, offer.digest.length);
        return new SendingProgram(
                new FileSender(offer, source, receivers, QUEUE_BLOCKS, patienceNanos),
                receivers,
                Math.max(wholeBytes, FileReceiver.MIN_MESSAGE_BYTES));
    }

    @Override
    void configure(StationConfig config) {
        config.maxMessageBytes = messageBytes;
        config.queueCapacity = QUEUE_BLOCKS + CONTROL_MESSAGES;
        config.maxNeighbors = receivers;
        config.duplicateEntries = 2 * receivers;
        config.maxGroups = 3;
        config.maxExpected = 0;
        config.beaconIntervalNanos = 0;
    }

    @Override
    void start(Station station) {
        sender.start(station, messageBytes, Library.nowNanos);
    }

    @Override
    long poll(long nowNanos) {
        if (hasReported) {
            return Clock.NEVER;
        }
        long dueNanos = sender.poll(nowNanos);
        hasReported = sender.isDone();
        for (int i = 0; hasReported && i < sender.recipients().size(); i++) {
            Recipient row = sender.recipients().get(i);
            report(
                    Address.ofData(row.name()),
                    row.nameLength(),
                    row.hasEverything(),
                    row.progress().trouble.ordinal());
        }
        return dueNanos;
    }

    @Override
    boolean inTransfer() {
        return !hasReported;
    }

    @Import(name = "rc_glue_read_file")
    private static native boolean readFile(long position, Address into, int length);

    @Import(name = "rc_glue_report")
    private static native void report(Address name, int nameLength, boolean stored, int trouble);
}
