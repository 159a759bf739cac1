package org.rollcall.tools.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.cli.Cli;

class PlainTextWriterTest {
    private static final String CODES = "a\033[2J\007\rb";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run @",
                "decode @",
                "check @",
                "run s.yaml --@",
                "@",
                "protocols --plugin @",
                "fuzz --replay @",
                "sweep --merge --out @"
            })
    void escapeCodesInAnArgumentStayText(String command) {
        Cli run = Cli.run(Stream.of(command.split(" ", -1))
                .map(word -> word.replace("@", CODES))
                .toList());
        assertThat(run.err()).contains("[2J").doesNotContain("\033", "\007", "\rb");
    }

    @Test
    void jsonKeepsItsMeaning() {
        String name = "a" + (char) 0x202E + "b";
        Cli run = Cli.run(
                "run", Cli.example("lecture-hall"), "--json", "--set=duration=1ms", "--set=traffic.0.name=" + name);
        assertThat(run.firstRun().at("/flows/0/name").asText()).isEqualTo(name);
        assertThat(run.out()).doesNotContain(name);
    }
}
