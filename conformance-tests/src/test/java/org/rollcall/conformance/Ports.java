package org.rollcall.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;

/** Builds what is in {@code firmware-mac/ports}. That takes minutes and C compilers, so only CI does by default. */
final class Ports {
    private Ports() {}

    static String build(String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("rollcall.root", "..") + "/firmware-mac/ports/build.sh"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).as(output).isZero();
        return output.substring(output.indexOf('/', output.lastIndexOf('\n') + 1));
    }
}
