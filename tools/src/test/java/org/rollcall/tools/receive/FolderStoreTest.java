package org.rollcall.tools.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.rollcall.tools.receive.Delivery.contentsOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Disk;
import org.rollcall.tools.send.Outgoing;

class FolderStoreTest {
    private final List<Outgoing> opened = new ArrayList<>();

    @TempDir
    private Path top;

    private Path from;
    private Path into;

    @BeforeEach
    void makeFolders() throws IOException {
        from = Files.createDirectory(top.resolve("from"));
        into = Files.createDirectory(top.resolve("into"));
    }

    @AfterEach
    void close() {
        opened.forEach(Outgoing::close);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 99, 100, 101, 30_000})
    void oneFileArrivesAndLeavesNoSpool(int bytes) throws IOException {
        assertThat(deliver(false, write("a", bytes)).finish().progress.stage).isEqualTo(Stage.STORED);
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from));
        assertThat(into.resolve(Disk.UNFINISHED)).doesNotExist();
    }

    @Test
    void aFolderArrivesWithItsEmptyFilesAndFoldersAndItsPrograms() throws IOException {
        Path tree = writeTree();
        assertThat(tree.resolve("sub/b").toFile().setExecutable(true)).isTrue();
        Delivery delivery = deliver(false, tree).finish();
        assertThat(delivery.progress.stage).isEqualTo(Stage.STORED);
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from)).containsKey("tree/hollow/");
        assertThat(into.resolve("tree/sub/b")).isExecutable();
        assertThat(Files.isExecutable(into.resolve("tree/a"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whereverItStopsNoFileIsHalfWrittenAndNoBlockIsLost(boolean isTree) throws IOException {
        Outgoing files = open(isTree ? writeTree() : write("a", 1000));
        Map<String, String> whole = contentsOf(from);
        long all = Delivery.of(into, false, files).finish().blocksWritten;
        for (long stop = 1; stop < all; stop++) {
            SpoolFolder.remove(into);
            Delivery.of(into, false, files).run(stop);
            assertThat(whole.entrySet()).containsAll(contentsOf(into).entrySet());
            Delivery rest = Delivery.of(into, false, files).finish();
            assertThat(rest.progress.stage).isEqualTo(Stage.STORED);
            assertThat(contentsOf(into)).isEqualTo(whole);
            assertThat(rest.blocksWritten).isEqualTo(all - stop);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSpoolThatAPowerCutEmptiedIsFetchedAgain(boolean isTree) throws IOException {
        Outgoing files = open(isTree ? writeTree() : write("a", 3000));
        Delivery.of(into, false, files).run(12);
        try (Stream<Path> paths = Files.walk(into.resolve(Disk.UNFINISHED))) {
            for (Path part : paths.filter(path -> path.toFile().getName().matches("\\d|list"))
                    .toList()) {
                Files.write(part, new byte[0]);
            }
        }
        assertThat(Delivery.of(into, false, files).finish().progress.stage).isEqualTo(Stage.STORED);
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from));
    }

    @Test
    void aNewVersionTakesNothingFromTheSpoolOfTheOld() throws IOException {
        deliver(false, write("a", 1000)).run(5);
        assertThat(deliver(false, write("a", 999)).finish().blocksWritten).isEqualTo(10);
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from));
        assertThat(into.resolve(Disk.UNFINISHED)).doesNotExist();
    }

    @Test
    void onlyTheFilesThatAreNotThereAreAskedFor() throws IOException {
        Outgoing files = open(writeTree());
        Delivery.of(into, false, files).finish();
        Files.delete(into.resolve("tree/sub/b"));
        Delivery again = Delivery.of(into, false, files).finish();
        assertThat(again.blocksWritten - files.offer().headBlocks()).isBetween(3L, 4L);
        assertThat(again.progress.storedFiles).isEqualTo(files.files());
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from));
    }

    @Test
    void aDifferentFileStaysUnlessItMayBeOverwritten() throws IOException {
        Outgoing files = open(writeTree());
        Files.createDirectory(into.resolve("tree"));
        Files.writeString(into.resolve("tree/a"), "x".repeat(750));
        Delivery kept = Delivery.of(into, false, files).finish();
        assertThat(kept.progress.stage).isEqualTo(Stage.FAILED);
        assertThat(kept.progress.trouble).isEqualTo(Trouble.EXISTS);
        assertThat(files.nameAt(kept.progress.detail - 1)).isEqualTo("tree/a");
        assertThat(kept.progress.storedFiles).isEqualTo(files.files() - 1);
        assertThat(into.resolve("tree/a")).hasContent("x".repeat(750));
        assertThat(Delivery.of(into, true, files).finish().progress.stage).isEqualTo(Stage.STORED);
        assertThat(contentsOf(into)).isEqualTo(contentsOf(from));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatAppearsDuringTheTransferIsNotOverwritten(boolean overwrites) throws IOException {
        Delivery delivery = deliver(overwrites, write("a", 500));
        Files.writeString(into.resolve("a"), "mine");
        assertThat(delivery.finish().progress.trouble).isEqualTo(Trouble.EXISTS);
        assertThat(into.resolve("a")).hasContent("mine");
    }

    static Stream<String> badNames() {
        return Stream.of(
                "../x",
                "a/../../x",
                "a/..",
                "..",
                ".",
                "",
                "TOP/x",
                "a//b",
                "a/",
                "./x",
                "a\0b",
                "\u00ff\u00fe",
                "\u00c0\u00ae\u00c0\u00ae/x",
                "x".repeat(256),
                ".rollcall-partial/x",
                ".ROLLCALL-Partial/x");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("badNames")
    void aBadNameIsRefusedAndTheOthersAreStored(String name) throws IOException {
        Delivery delivery = Delivery.ofNames(into, true, name.replace("TOP", top.toString()), "bad", "good", "good")
                .finish();
        assertThat(delivery.progress.stage).isEqualTo(Stage.FAILED);
        assertThat(delivery.progress.trouble).isEqualTo(Trouble.BAD_NAME);
        assertThat(contentsOf(top)).containsOnly(entry("into/good", "good"), entry("from/", ""));
    }

    @Test
    void aLoneFileCannotClimbOutEither() throws IOException {
        Outgoing files = open(write("abcd", 10));
        System.arraycopy(new byte[] {'.', '.', '/', 'x'}, 0, files.offer().name, 0, 4);
        assertThat(Delivery.of(into, true, files).finish().progress.trouble).isEqualTo(Trouble.BAD_NAME);
        assertThat(contentsOf(top)).containsOnlyKeys("from/abcd", "into/");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noLinkIsFollowedOrReplacedEvenIfItComesLate(boolean comesLate) throws IOException {
        Files.writeString(from.resolve("secret"), "secret");
        Runnable link = () -> {
            try {
                Files.createSymbolicLink(into.resolve("door"), from);
                Files.createSymbolicLink(into.resolve("file"), from.resolve("secret"));
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        };
        String[] names = {"door/secret", "bad", "door/new/x", "bad", "file", "bad"};
        Delivery delivery = Delivery.ofNames(into, true, names);
        delivery.beforeBody = comesLate ? link : () -> {};
        if (!comesLate) {
            link.run();
        }
        assertThat(delivery.finish().progress.trouble).isEqualTo(Trouble.IN_THE_WAY);
        assertThat(delivery.stored).isEmpty();
        assertThat(contentsOf(top)).containsOnly(entry("from/secret", "secret"));
    }

    @Test
    void aLinkInThePlaceOfTheSpoolIsNotFollowed() throws IOException {
        Files.createSymbolicLink(into.resolve(Disk.UNFINISHED), from);
        assertThat(Delivery.ofNames(into, true, "a", "a").finish().progress.trouble)
                .isEqualTo(Trouble.IN_THE_WAY);
        assertThat(from).isEmptyDirectory();
    }

    /** The same name twice stands for two that differ only in case, on a disk that ignores it. */
    @ParameterizedTest
    @ValueSource(strings = {"", "first", "second", "old"})
    void ofTwoNamesThatAreOneOnlyTheFileThatStaysIsClaimed(String present) throws IOException {
        if (!present.isEmpty()) {
            Files.writeString(into.resolve("a"), present);
        }
        Delivery delivery =
                Delivery.ofNames(into, true, "a", "first", "a", "second").finish();
        assertThat(delivery.progress.stage).isEqualTo(Stage.FAILED);
        assertThat(delivery.progress.detail).isEqualTo(2);
        assertThat(delivery.stored).hasSize(1);
        assertThat(into.resolve("a")).hasContent("first");
    }

    @Test
    void aFileAndAFolderOfOneNameDoNotBothCount() throws IOException {
        Delivery delivery =
                Delivery.ofNames(into, true, "a", "file", "a/b", "inner").finish();
        assertThat(delivery.progress.trouble).isEqualTo(Trouble.IN_THE_WAY);
        assertThat(contentsOf(into)).containsOnly(entry("a", "file"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aDamagedFileOfAListIsFetchedOnceMoreAndThenRefused(int times) throws IOException {
        Delivery delivery = Delivery.ofNames(into, false, "a", "a".repeat(120), "b", "b".repeat(250), "c", "c");
        for (int i = 0; i < times; i++) {
            delivery.damaged.add(4L);
        }
        delivery.finish();
        assertThat(delivery.progress.trouble).isEqualTo(times == 1 ? Trouble.NONE : Trouble.DAMAGED);
        assertThat(contentsOf(into).get("b")).isEqualTo(times == 1 ? "b".repeat(250) : null);
        assertThat(contentsOf(into)).contains(entry("a", "a".repeat(120)), entry("c", "c"));
    }

    @Test
    void aFileThatChangesAtTheSenderIsNotStoredAndTheOthersAre() throws IOException {
        Outgoing files = open(writeTree());
        Files.setLastModifiedTime(Files.writeString(from.resolve("tree/a"), "x".repeat(750)), FileTime.fromMillis(0));
        Delivery delivery = Delivery.of(into, false, files).finish();
        assertThat(delivery.refused).isEqualTo(files.changed()).containsExactly("tree/a");
        assertThat(contentsOf(into)).doesNotContainKey("tree/a").containsKey("tree/sub/b");
    }

    @Test
    void whatCannotFitIsRefusedBeforeAnyBlock() throws IOException {
        Outgoing files = open(write("a", 10));
        files.offer().headBytes = Offer.MAX_BYTES;
        assertThat(Delivery.of(into, false, files).finish().progress.trouble).isEqualTo(Trouble.NO_SPACE);
        assertThat(into).isEmptyDirectory();
    }

    @Test
    void twoReceiversDoNotShareASpool() throws IOException {
        Path file = write("a", 500);
        Delivery first = deliver(false, file);
        assertThat(deliver(false, file).finish().progress.trouble).isEqualTo(Trouble.IN_USE);
        assertThat(first.finish().progress.stage).isEqualTo(Stage.STORED);
    }

    private Path writeTree() throws IOException {
        Files.createDirectories(from.resolve("tree/hollow"));
        write("tree/a", 750);
        write("tree/empty", 0);
        write("tree/sub/b", 230);
        write("tree/sub/deep/c d\n", 3);
        return from.resolve("tree");
    }

    private Path write(String name, int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        Files.createDirectories(from.resolve(name).getParent());
        return Files.write(from.resolve(name), bytes);
    }

    private Outgoing open(Path path) {
        opened.add(new Outgoing(List.of(path), warning -> {}, () -> false));
        return opened.get(opened.size() - 1);
    }

    private Delivery deliver(boolean overwrites, Path path) {
        return Delivery.of(into, overwrites, open(path));
    }
}
