package org.rollcall.tools.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

@Tag("real-time")
@CiOnly
class KilledMediumTest extends WithProcesses {
    /** No later message ends, so only the passing of time can bring these to the log. */
    @Test
    void theMessageLogHasWholeRecordsOfAllThatHasSettled() throws Exception {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
            duration: forever
            protocol: bmmm
            stations: [{name: a, at: [0, 0]}, {name: b, at: [5, 0]}]
            groups: {all: [b]}
            traffic: [{from: a, to: all, size: 100, per-second: 100, count: 3}]
            """);
        Files.createFile(folder.resolve("messages"));
        String address = startMedium(scenario, "--realtime", "--messages", folder.resolve("messages"));
        start("stations", "station", "--medium", address, "--name=a,b");
        awaitText("messages", "\"number\":3");
        started.get(0).destroyForcibly();
        started.get(0).onExit().get();
        assertThat(log("messages")).endsWith("}\n");
        assertThat(log("messages")
                        .lines()
                        .map(line -> Cli.parse(line).get("state").asText()))
                .containsExactly("finished", "finished", "finished");
    }
}
