package org.rollcall.tools.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rollcall.mac.transfer.FileSource;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.send.Outgoing;

/** Plays the protocol's part to a {@link FolderStore}, on one thread, with the blocks in a seeded order. */
final class Delivery implements FolderStore.Listener {
    static final int BLOCK_BYTES = 100;

    final List<String> stored = new ArrayList<>();
    final List<String> refused = new ArrayList<>();
    final Progress progress = new Progress();
    final FolderStore store;
    long blocksWritten;

    /** Each of the next blocks with these numbers arrives with a bit wrong. */
    final List<Long> damaged = new ArrayList<>();

    /** Runs when a list has been checked and read. */
    Runnable beforeBody = () -> {};

    private final Offer offer;
    private final FileSource source;
    private final Random random = new Random(1);
    private boolean isHeadChecked;

    Delivery(Path folder, boolean overwrites, Offer offer, FileSource source) {
        this.offer = offer;
        this.source = source;
        offer.blockBytes = BLOCK_BYTES;
        store = new FolderStore(folder, new FolderStore.Settings(overwrites, Runnable::run, Runnable::run), this);
        store.open(offer);
    }

    static Delivery of(Path folder, boolean overwrites, Outgoing files) {
        return new Delivery(folder, overwrites, files.offer(), files);
    }

    /** A list that no honest sender would make, from names and contents in turn. The names are bytes, as Latin-1. */
    static Delivery ofNames(Path folder, boolean overwrites, String... namesAndContents) {
        ByteArrayOutputStream list = new ByteArrayOutputStream();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int i = 0; i < namesAndContents.length; i += 2) {
            byte[] name = namesAndContents[i].getBytes(StandardCharsets.ISO_8859_1);
            byte[] contents = namesAndContents[i + 1].getBytes(StandardCharsets.UTF_8);
            list.writeBytes(ByteBuffer.allocate(43 + name.length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put((byte) 0)
                    .putLong(contents.length)
                    .put(Digests.sha256().digest(contents))
                    .putShort((short) name.length)
                    .put(name)
                    .array());
            body.writeBytes(contents);
        }
        return ofList(folder, overwrites, list.toByteArray(), body.toByteArray());
    }

    static Delivery ofList(Path folder, boolean overwrites, byte[] list, byte[] body) {
        Offer offer = new Offer();
        offer.isList = true;
        offer.headBytes = list.length;
        offer.bodyBytes = body.length;
        System.arraycopy(Digests.sha256().digest(list), 0, offer.digest, 0, offer.digest.length);
        return new Delivery(folder, overwrites, offer, (block, into, offset, length) -> {
            boolean isList = block < offer.headBlocks();
            long start = (isList ? block : block - offer.headBlocks()) * BLOCK_BYTES;
            System.arraycopy(isList ? list : body, (int) start, into, offset, length);
            return true;
        });
    }

    /** Every file under a folder with its contents, and every empty folder; without the spool. */
    static Map<String, String> contentsOf(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.skip(1).toList()) {
                String name = folder.relativize(path).toString();
                if (name.startsWith(Disk.UNFINISHED)) {
                    continue;
                }
                if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                    contents.put(name, Files.readString(path, StandardCharsets.ISO_8859_1));
                } else if (!Files.isSymbolicLink(path) && path.toFile().list().length == 0) {
                    contents.put(name + "/", "");
                }
            }
        }
        return contents;
    }

    Delivery finish() {
        run(Long.MAX_VALUE);
        assertThat(progress.stage.isFinal()).isTrue();
        return this;
    }

    /** Writes at most so many blocks, and then leaves the transfer. */
    Delivery run(long mostBlocks) {
        for (store.describe(progress); progress.stage == Stage.RECEIVING && blocksWritten < mostBlocks; ) {
            List<Long> missing =
                    new ArrayList<>(LongStream.range(0, isHeadChecked ? offer.blocks() : offer.headBlocks())
                            .filter(store::isMissing)
                            .boxed()
                            .toList());
            Collections.shuffle(missing, random);
            if (missing.isEmpty()) {
                assertThat(isHeadChecked)
                        .as("a store that has every block ends")
                        .isFalse();
                checkHead();
            }
            missing.stream().limit(mostBlocks - blocksWritten).forEach(this::write);
            store.describe(progress);
        }
        store.close();
        return this;
    }

    @Override
    public void onChange() {}

    @Override
    public void onStored(Entry file, boolean isNew) {
        stored.add(file.name());
    }

    @Override
    public void onRefused(String name, String reason) {
        refused.add(name);
    }

    private void write(long block) {
        byte[] bytes = new byte[offer.bytesOf(block)];
        source.read(block, bytes, 0, bytes.length);
        bytes[bytes.length / 2] ^= (byte) (damaged.remove(Long.valueOf(block)) ? 1 : 0);
        store.write(block, bytes, 0, bytes.length);
        blocksWritten++;
    }

    private void checkHead() {
        byte[] head = new byte[(int) offer.headBytes];
        assertThat(head.length == 0 || store.readHead(0, head, head.length)).isTrue();
        isHeadChecked = Arrays.equals(Digests.sha256().digest(head), offer.digest);
        if (isHeadChecked) {
            store.keep();
            beforeBody.run();
        } else {
            store.discard();
        }
    }
}
