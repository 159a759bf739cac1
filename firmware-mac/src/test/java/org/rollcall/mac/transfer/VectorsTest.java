package org.rollcall.mac.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.air.PacketNode.Delivered;

/** The messages of a real transfer against docs/file-vectors.txt. */
class VectorsTest {
    @Test
    void aTransferIsMadeOfThePublishedMessages() throws IOException {
        byte[] image = new byte[400];
        for (int i = 0; i < image.length; i++) {
            image[i] = (byte) (i % 251);
        }
        Parcel parcel = new Parcel("image", image, new byte[0], 0x1234_5678);
        Room room = new Room(2, 1).withReceivers();
        parcel.offer.blockBytes = 192;
        MemoryStore store = room.stores.get(1);
        store.open(parcel.offer);
        store.write(1, image, 192, 192);
        room.finish(room.send(parcel));
        room.air.runFor(10_000_000);

        List<Delivered> heard = room.air.node(1).delivered;
        assertThat(heard).map(VectorsTest::hexOf).contains(vector("offer"), vector("block"), vector("end"));
        assertThat(heard).map(Delivered::destination).containsOnly(0x3BA3_F8F0_0001L, 0x3BA3_F8E4_5678L);
        assertThat(room.air.node(0).delivered)
                .map(VectorsTest::hexOf)
                .contains(vector("report-lacking"), vector("report-stored"));
    }

    @Test
    void noOfferWithABitWrongOrItsEndMissingIsRead() throws IOException {
        byte[] offer = HexFormat.of().parseHex(vector("offer"));
        Cursor cursor = new Cursor();
        for (int bit = 0; bit < 8 * offer.length; bit++) {
            byte[] damaged = offer.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(Messages.open(cursor, damaged, 0, damaged.length)).isZero();
        }
        for (int length = 0; length < offer.length - Messages.CRC_BYTES - 1; length++) {
            assertThat(new Offer().read(cursor.over(offer, 1, length))).isFalse();
        }
    }

    @Test
    void theLongestOfferFitsTheShortestMessage() {
        Offer offer = Parcel.list(1, 1).offer;
        Arrays.fill(offer.name, (byte) 'x');
        offer.nameLength = Offer.MAX_NAME_BYTES;
        offer.headBytes = Offer.MAX_BYTES;
        offer.bodyBytes = Offer.MAX_BYTES;
        offer.blockBytes = Offer.MAX_BLOCK_BYTES;
        offer.pass = Integer.MAX_VALUE;
        offer.audience = Integer.MAX_VALUE;
        byte[] message = new byte[FileReceiver.MIN_MESSAGE_BYTES];
        Cursor cursor = new Cursor();
        assertThat(Messages.open(cursor, message, 0, offer.write(cursor, message)))
                .isEqualTo(Messages.OFFER);
        Offer read = new Offer();
        assertThat(read.read(cursor)).isTrue();
        assertThat(read).usingRecursiveComparison().ignoringFields("audience").isEqualTo(offer);
    }

    @ParameterizedTest
    @CsvSource({"100, 1401, 1400", "200000, 1401, 1396", "1125899906842624, 1402, 1396", "1000000, 194, 192"})
    void aBlockAndItsNumberFillAMessageInWholeWords(long bytes, int messageBytes, int blockBytes) {
        Offer offer = new Offer();
        offer.headBytes = bytes;
        offer.fitBlocksTo(messageBytes);
        assertThat(offer.blockBytes).isEqualTo(blockBytes);
        assertThat(offer.longestMessageBytes()).isLessThanOrEqualTo(messageBytes);
    }

    private static String hexOf(Delivered message) {
        StringBuilder hex = new StringBuilder();
        message.bytes().forEach(value -> hex.append(HexFormat.of().toHexDigits(value)));
        return hex.toString();
    }

    private static String vector(String name) throws IOException {
        return Files.readAllLines(Path.of("../docs/file-vectors.txt")).stream()
                .filter(line -> line.startsWith(name + " "))
                .findFirst()
                .orElseThrow()
                .substring(name.length() + 1);
    }
}
