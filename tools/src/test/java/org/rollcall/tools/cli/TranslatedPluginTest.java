package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.tools.CiOnly;

/** Other people's Java, as C. */
@CiOnly
class TranslatedPluginTest extends WithProcesses {
    private static final Path PORTS = Cli.ROOT.resolve("firmware-mac/ports");
    private static final Path SOURCES = Cli.ROOT.resolve("tools/src/test/resources/ports");

    @Test
    void ordinaryJavaBuildsAndComputesTheSame() throws Exception {
        Path jar = jarOf("Ordinary");
        Cli.run("run", Cli.example("board"), "--plugin", jar, "--protocol", "ordinary", "--json")
                .firstRun();
        List<String> built = shell(
                        "env",
                        "CFLAGS=-O1",
                        PORTS.resolve("build.sh"),
                        "--plugin",
                        jar,
                        "--protocols",
                        "ordinary",
                        "library")
                .lines()
                .toList();
        Path program = Files.writeString(
                folder.resolve("hello.c"),
                Files.readString(PORTS.resolve("host/hello.c"))
                        .replace("config.on_outcome =", "config.protocol = \"ordinary\";\nconfig.on_outcome ="));
        shell(
                "cc",
                "-I",
                PORTS.resolve("include"),
                program,
                built.get(built.size() - 1),
                "-o",
                folder.resolve("hello"));
        assertThat(shell(folder.resolve("hello"))).contains("message 1 to 020000000002: sent");
    }

    @Test
    void whatCannotBecomeCIsNamedWithItsRuleAndLine() throws Exception {
        Process build = spawn(
                "build", PORTS.resolve("build.sh"), "--plugin", jarOf("Unfit"), "--protocols", "unfit", "library");
        assertThat(build.waitFor()).isEqualTo(2);
        List<String> lines = Files.readAllLines(SOURCES.resolve("Unfit.java"));
        assertThat(log("build"))
                .contains(IntStream.range(0, lines.size())
                        .filter(line -> lines.get(line).contains(" // "))
                        .mapToObj(line -> "example/Unfit.java:" + (line + 1) + ": "
                                + lines.get(line).replaceAll(".* // ", ""))
                        .toList())
                .doesNotContain("\tat ");
    }

    private Path jarOf(String descriptor) throws Exception {
        Path classes = folder.resolve("classes");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve(ProtocolDescriptor.class.getName()), "example." + descriptor);
        Path jar = folder.resolve("my " + descriptor + ".jar");
        String libraries = System.getProperty("java.class.path");
        run("javac", "-proc:none", "-cp", libraries, "-d", classes, SOURCES.resolve(descriptor + ".java"));
        run("jar", "cf", jar, "-C", classes, ".");
        return jar;
    }

    private static void run(String tool, Object... arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, Cli.strings(arguments).toArray(String[]::new)))
                .isZero();
    }
}
