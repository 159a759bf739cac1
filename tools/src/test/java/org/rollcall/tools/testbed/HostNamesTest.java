package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.Main;
import org.rollcall.tools.cli.WithProcesses;

/** Names come from a hosts file of the test's own, and all stand for loopback addresses. */
@CiOnly
class HostNamesTest extends WithProcesses {
    private static final List<String> HIDDEN = Cli.strings(Cli.example("hidden"), "--set=duration=0.01");
    private static final String NO_IPV6 = "-Djava.net.preferIPv4Stack=true";

    @Test
    void aMediumSaysThatItsNameStandsForLoopbackAndAStationTriesEachAddressOfAName() throws Exception {
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.1.1 lab1\n127.0.0.2 twice\n127.0.1.1 twice\n");
        String option = "-Djdk.net.hosts.file=" + hosts;
        Process medium = startWith(option, "medium", HIDDEN, "--listen=lab1:0");
        String port = awaitText("medium", "waiting for").replaceAll("(?s).*listening on \\S+:(\\d+).*", "$1");
        assertThat(log("medium")).contains("the loopback address 127.0.1.1", "no other host can call");

        startWith(option, "station", "--medium=twice:" + port, "--name=west,middle,east");
        assertThat(medium.waitFor()).isZero();
    }

    @Test
    void withoutIpv6AnIpv6AddressIsRefusedForThatReason() throws Exception {
        Process medium = startWith(NO_IPV6, "medium", HIDDEN, "--listen=[::1]:0");
        Process station = startWith(NO_IPV6, "station", "--medium=[::1]:8021", "--name=west");
        assertThat(List.of(medium.waitFor(), station.waitFor())).containsOnly(1);
        assertThat(List.of(log("medium"), log("station")))
                .allSatisfy(log -> assertThat(log).contains("has no IPv6"));
    }

    private Process startWith(String option, String command, Object... arguments) throws IOException {
        return spawn(command, Cli.javaCommand(), option, Main.class.getName(), command, List.of(arguments));
    }
}
