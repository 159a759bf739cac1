package org.rollcall.tools.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.multicast.bmmm.BmmmDescriptor;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

public class PluginTest {
    @TempDir
    Path folder;

    /** BMMM with batches of one, under another id and with counters. */
    public static class OneByOne implements ProtocolDescriptor {
        @Override
        public String id() {
            return "one-by-one";
        }

        @Override
        public String summary() {
            return "A contention for each member";
        }

        @Override
        public String source() {
            return "A test";
        }

        @Override
        public Claim claim() {
            return Claim.CONFIRMED;
        }

        @Override
        public List<String> counters() {
            return List.of("never", "halves_made");
        }

        @Override
        public Protocol create(int[] values) {
            Protocol bmmm = new BmmmDescriptor().create(new int[] {1});
            long[] counters = new long[2];
            return new Protocol() {
                @Override
                public Sender sender(Mac mac) {
                    counters[1]++;
                    return bmmm.sender(mac);
                }

                @Override
                public Member member(Mac mac) {
                    counters[1]++;
                    return bmmm.member(mac);
                }

                @Override
                public long counter(int index) {
                    return counters[index];
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"retry", "Polls", "two words", ""})
    void aCounterNeedsAPlainNameOfItsOwn(String name) {
        ProtocolDescriptor descriptor = new OneByOne() {
            @Override
            public List<String> counters() {
                return List.of(name);
            }
        };
        assertThatThrownBy(() -> new Catalog(List.of(descriptor))).hasMessageContaining("the counter '" + name + "'");
    }

    @CiOnly
    @Test
    @Timeout(120)
    void aJarsProtocolIsListedAndRunsInBothModesWithItsCounters() throws IOException {
        Path jar = PluginJar.write(folder.resolve("my plugin.jar"), OneByOne.class, "");
        List<String> arguments = Cli.strings(
                Cli.example("lecture-hall"),
                "--json",
                "--protocol=one-by-one",
                "--set=duration=0.05",
                "--set=events=[{at: 20 ms, start: seat1}]",
                "--set=stations.1.count=2");
        assertThat(Cli.run("run", arguments).status()).isEqualTo(2);
        assertThat(Cli.run("protocols", "--plugin", jar).out()).contains("one-by-one");
        Cli run = Cli.run("run", arguments, "--plugin", jar);
        assertThat(run.firstRun().get("contentions_per_message").asDouble()).isGreaterThanOrEqualTo(2);
        assertThat(run.firstRun().at("/stations/1/counters/halves_made").asInt())
                .isEqualTo(4);
        assertThat(run.firstRun().get("protocol_counters")).isEqualTo(Cli.parse("{\"halves_made\": 8, \"never\": 0}"));
        assertThat(Cli.run("testbed", arguments, "--plugin", jar).out()).isEqualTo(run.out());
    }
}
