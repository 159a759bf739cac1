package org.rollcall.tools.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.cli.Cli;

class PublicApiTest {
    private static final Path HALL = Cli.example("lecture-hall");

    @Test
    void aProgramGetsWhatTheCommandPrints() {
        assertThat(Simulator.run(HALL, "duration=50ms", "seed=7"))
                .contains("air_digest")
                .isEqualTo(Cli.run("run", HALL, "--set=duration=50ms", "--seed=7", "--json")
                        .out());
    }

    @Test
    void badInputIsAnIllegalArgument() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulator.run(HALL, "duraton=1"))
                .withMessageContaining("duration");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simulator.run(Path.of("absent.yaml")))
                .withMessageContaining("absent.yaml");
    }

    @Test
    void aCommandThatIsReadAloneHasTheSameFlags() {
        assertThat(Cli.run("run", "--help").out())
                .isEqualTo(Cli.run("help", "run").out());
    }

    @Test
    void theCompatibilityCheckCoversWhatIsExportedToEveryone() throws IOException {
        Path pom = Cli.ROOT.resolve("pom.xml");
        List<String> exported = new ArrayList<>();
        for (String module : find("(?m)^    <module>(.+)</module>", pom)) {
            exported.addAll(find("exports ([\\w.]+);", Cli.ROOT.resolve(module + "/src/main/java/module-info.java")));
        }
        assertThat(find("<include>(org\\.rollcall.+)</include>", pom))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(exported);
    }

    private static List<String> find(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
