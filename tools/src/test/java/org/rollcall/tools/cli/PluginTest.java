package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.multicast.bmmm.BmmmDescriptor;
import org.rollcall.mac.protocol.Protocol;

class PluginTest {
    @TempDir
    Path folder;

    /** BMMM with batches of one, under another id. */
    public static final class OneByOne implements ProtocolDescriptor {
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
        public Protocol create(int[] values) {
            return new BmmmDescriptor().create(new int[] {1});
        }
    }

    @Test
    @Timeout(120)
    void aJarsProtocolIsListedAndRunsInBothModes() throws IOException {
        Path jar = PluginJar.write(folder.resolve("my plugin.jar"), OneByOne.class, "");
        List<String> arguments = Cli.strings(
                Cli.example("lecture-hall"),
                "--json",
                "--protocol=one-by-one",
                "--set=duration=0.05",
                "--set=stations.1.count=2");
        assertThat(Cli.run("run", arguments).status()).isEqualTo(2);
        assertThat(Cli.run("protocols", "--plugin", jar).out()).contains("one-by-one");
        Cli run = Cli.run("run", arguments, "--plugin", jar);
        assertThat(run.firstRun().get("contentions_per_message").asDouble()).isGreaterThanOrEqualTo(2);
        assertThat(Cli.run("testbed", arguments, "--plugin", jar).out()).isEqualTo(run.out());
    }
}
