package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.listing.Disk;

/** Real processes, on the loopback interface. */
@EnabledOnOs(OS.LINUX)
class SendAndReceiveTest extends WithProcesses {
    private List<String> link;
    private Path file;

    @BeforeEach
    void prepare() throws IOException {
        Files.writeString(folder.resolve("key"), "a key that only this test uses\n");
        link = List.of(
                "--link=udp:lo",
                "--multicast=" + Cli.freeAddress().replace("127.0.0.1", "127.255.255.255"),
                "--key-file=" + folder.resolve("key"));
        byte[] bytes = new byte[2_000_000];
        new Random(1).nextBytes(bytes);
        file = Files.write(folder.resolve("image"), bytes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            send FILE --link=udp:lo | a link needs --key-file
            send FILE --open | give --link
            send FILE --link=udp:lo --open --expect=a,,b | --expect "": a receiver's name has 1 to 63 bytes
            send FILE --link=udp:lo --open --wait=soon | --wait
            receive FILE --link=udp:lo --open --name=a,b | no comma
            """)
    void badFlagsAreRefusedBeforeTheLinkIsOpened(String line, String message) {
        Cli refused = Cli.run(List.of(line.replace("FILE", file.toString()).split(" ")));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }

    @Test
    @CiOnly
    void eachReceiverSaysWhatItHasAndOneWithAnotherKeyIsNeverHeard() throws Exception {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        for (int i = 0; i < 300; i++) {
            Files.writeString(tree.resolve("note \033[1m" + i), "note " + i);
        }
        Files.writeString(Files.createDirectory(folder.resolve("b")).resolve("image"), "mine");
        Path otherKey = Files.writeString(folder.resolve("other"), "not the key that the others have\n");
        Process a = receive("a", "--once");
        Process b = receive("b", "--once");
        start("c.log", "receive", folder.resolve("c"), "--name=c", link.subList(0, 2), "--key-file=" + otherKey);
        awaitText("c.log", "is ready");

        Cli sent = Cli.run("send", tree, file, link, "--expect=a,b,c", "--wait=10s", "--json");
        assertThat(sent.status()).as(sent.err()).isEqualTo(1);
        JsonNode receivers = Cli.parse(sent.out()).get("receivers");
        assertThat(receivers.findValuesAsText("state")).containsExactly("stored", "failed", "absent");
        assertThat(receivers.at("/1/trouble").asText()).isEqualTo("exists");
        assertThat(receivers.at("/1/files_stored").asInt()).isEqualTo(300);
        assertThat(List.of(a.waitFor(), b.waitFor())).containsExactly(0, 1);
        shell("diff", "-r", tree, folder.resolve("a/tree"));
        assertThat(folder.resolve("a/image")).hasSameBinaryContentAs(file);
        assertThat(folder.resolve("b/image")).hasContent("mine");
        assertThat(folder.resolve("c")).isEmptyDirectory();
        assertThat(log("a.log")).contains("stored tree/note \\u001b[1m7 ").doesNotContain("\033");
    }

    @Test
    @CiOnly
    void aTransferResumesAfterBothEndsAreKilled() throws Exception {
        Process receiver = receive("a");
        Process sender = start("send.log", "send", file, link, "--expect=a", "--rate=2Mb/s");
        while (spooledBytes() < 500_000) {
            assertThat(sender.isAlive()).as(() -> log("send.log")).isTrue();
            Thread.sleep(10);
        }
        receiver.destroyForcibly().waitFor();
        sender.destroyForcibly().waitFor();
        assertThat(folder.resolve("a/image")).doesNotExist();

        receive("a");
        Cli sent = Cli.run("send", file, link, "--expect=a", "--json");
        assertThat(sent.status()).as(sent.err()).isZero();
        JsonNode results = Cli.parse(sent.out());
        assertThat(results.get("blocks_sent").asInt())
                .isLessThan(results.get("blocks").asInt() - 300);
        assertThat(folder.resolve("a/image")).hasSameBinaryContentAs(file);
    }

    @Test
    @CiOnly
    void aFullDiskIsNamedAtTheSender() throws Exception {
        assumeTrue(spawn("unshare", "unshare", "-rm", "true").waitFor() == 0, "there are no mount namespaces");
        Path small = Files.createDirectory(folder.resolve("small"));
        String mount = "mount -t tmpfs -o size=1m tmpfs \"$0\" && exec \"$@\"";
        List<String> receive = Cli.strings(Cli.javaCommand(), Main.class.getName(), "receive", small, "--name=small");
        spawn("small.log", "unshare", "-rm", "sh", "-c", mount, small, receive, link);
        receive("a");
        awaitText("small.log", "is ready");
        Cli sent = Cli.run("send", file, link, "--expect=a,small");
        assertThat(sent.status()).isEqualTo(1);
        assertThat(sent.out()).contains("a      has it", "small  failed: the disk is full");
    }

    private Process receive(String name, String... flags) throws Exception {
        Process process = start(name + ".log", "receive", folder.resolve(name), "--name=" + name, link, List.of(flags));
        awaitText(name + ".log", "is ready");
        return process;
    }

    private long spooledBytes() throws IOException {
        Path spool = folder.resolve("a").resolve(Disk.UNFINISHED);
        if (!Files.exists(spool)) {
            return 0;
        }
        try (Stream<Path> paths = Files.walk(spool)) {
            return paths.mapToLong(path -> path.toFile().length()).sum();
        }
    }
}
