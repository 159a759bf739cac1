package org.rollcall.tools.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;
import org.rollcall.tools.plugin.PluginJar;
import org.rollcall.tools.plugin.PluginTest;

class FileClaimsTest extends WithProcesses {
    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("s.yaml"), """
            duration: 10 ms
            stations: [{name: ap, at: [0, 0]}, {file: air-plain.csv}]
            traffic: [{from: ap, to: b, size: 100, per-second: 500}]
            """);
        Files.writeString(folder.resolve("air-plain.csv"), "name,x,y\nb,1,1\n");
        Files.writeString(folder.resolve("key"), "0123456789abcdef0123456789abcdef");
        Files.writeString(folder.resolve("frames"), "{\"type\": \"ack\"}");
        PluginJar.write(folder.resolve("p.jar"), PluginTest.OneByOne.class, "");
        Files.createSymbolicLink(folder.resolve("soft"), folder.resolve("key"));
        Files.createLink(folder.resolve("hard"), folder.resolve("key"));
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Files.createSymbolicLink(folder.resolve("dangling"), Path.of("new"));
        Files.createDirectory(folder.resolve("empty"));
    }

    /** An @ stands for the folder. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "testbed @s.yaml --key-file @key --messages @key",
                "testbed @s.yaml --key-file @soft --pcap @hard",
                "testbed @s.yaml --mcu b --image @key --report @empty/../key",
                "medium @s.yaml --listen 127.0.0.1:0 --key-file @key --report @here/soft",
                "run @s.yaml --plugin @p.jar --pcap @p.jar",
                "run @s.yaml --report @here/s.yaml",
                "run @s.yaml --messages @air-plain.csv",
                "run @s.yaml --protocol plain,bmmm --pcap @air.csv",
                "run @s.yaml --pcap @new --messages @here/new",
                "run @s.yaml --pcap @new --messages @dangling",
                "run @s.yaml --protocol plain,bmmm --pcap @a.pcap --report @a-bmmm.pcap",
                "encode @frames --pcap @here/frames",
                "encode @frames --plugin @p.jar --pcap @p.jar",
                "conform --plugin @p.jar --junit @p.jar",
                "conform --listen 127.0.0.1:0 --key-file @key --junit @soft",
                "fuzz --count 1 --plugin @p.jar --failure @p.jar",
                "fuzz --count 1 --corpus @empty --failure @empty/frames.pcap"
            })
    void noOutputReplacesAnInputOrAnotherOutput(String command) throws IOException {
        Map<Path, String> before = contents();
        Cli run = Cli.run(Stream.of(command.split(" ", -1))
                .map(word -> word.replace("@", folder + "/"))
                .toList());
        assertThat(run.err()).contains("choose another name");
        assertThat(run.status()).isEqualTo(2);
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void noOutputReplacesWhatTheShellHasRedirected() throws Exception {
        assertThat(start("out", "run", folder.resolve("s.yaml"), "--messages", folder.resolve("out"))
                        .waitFor())
                .isEqualTo(2);
        assertThat(log("out")).contains("where the standard");

        Path frames = folder.resolve("frames");
        List<String> encode = Cli.strings(Cli.javaCommand(), Main.class.getName(), "encode", "-", "--pcap", frames);
        assertThat(new ProcessBuilder(encode)
                        .redirectInput(frames.toFile())
                        .start()
                        .waitFor())
                .isEqualTo(2);
        assertThat(log("frames")).contains("ack");
    }

    @Test
    void anOutputGoesWhereItsLinkLeadsAndAnyNumberMayBeDiscarded() {
        Cli run = Cli.run(
                "run",
                folder.resolve("s.yaml"),
                "--pcap=/dev/null",
                "--report=/dev/null",
                "--messages",
                folder.resolve("dangling"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(log("new")).contains("offered_s");
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }
}
