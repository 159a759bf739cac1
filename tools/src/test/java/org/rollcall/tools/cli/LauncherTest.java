package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;

/** The launcher on other people's machines: laid out as in the archive, in a folder with spaces in its name. */
class LauncherTest extends WithProcesses {
    private Path home;

    @BeforeEach
    void unpack() throws Exception {
        home = Files.createDirectory(folder.resolve("my radio tools"));
        installLauncher(home);
        Files.copy(Cli.example("board"), home.resolve("a.yaml"));
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8", "LC_ALL=POSIX"})
    void aNameWithAnAccentIsReadThoughTheLocaleIsNotInstalled(String locale) throws Exception {
        assertThat(inHome("name=$(printf 'caf\\303\\251.yaml'); mv a.yaml $name; " + locale + " ./rollcall run $name"))
                .contains("3 stations");
    }

    @CiOnly
    @Test
    void anotherCollectorIsUsedByTheCommandAndItsStations() throws Exception {
        assertThat(inHome("JAVA_TOOL_OPTIONS=-XX:+UseParallelGC ./rollcall testbed a.yaml"))
                .contains("3 stations")
                .doesNotContain("lost:", "Multiple garbage collectors");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_412-b08", "11.0.23+9-LTS", "16+36"})
    void anOldJavaIsNamed(String version) throws Exception {
        Path java = Files.createDirectories(home.resolve("old/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk full version \"" + version + "\"' >&2\n");
        assertThat(inHome("chmod +x old/bin/java; ! JAVA_HOME=old ./rollcall protocols"))
                .contains("is Java " + version, "17 or newer");
    }

    @CiOnly
    @Test
    void aReaderThatLeavesEndsTheCommandQuietlyInGerman() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/share/locale/de/LC_MESSAGES/libc.mo")), "libc speaks no German here");
        assumeTrue(Files.exists(Path.of("/usr/share/i18n/locales/de_DE")), "the German locale cannot be made here");
        assertThat(inHome("""
                localedef -i de_DE -f ISO-8859-1 ./de_DE && export LOCPATH=$PWD LC_ALL=de_DE || exit
                { ./rollcall decode '%s' --json; echo "status $?" >&2; } | head -c 1 > /dev/null
                """.formatted(capture("duration=0.3")))).isEqualTo("status 141\n");
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"-Duser.language=ar -Duser.country=EG", "-Duser.language=tr -Duser.country=TR"})
    void digitsAndLettersAreTheSameInEveryCountry(String options) throws Exception {
        Path capture = capture("duration=0.002");
        assertThat(inHome("ROLLCALL_JAVA_OPTS='" + options + "' ./rollcall decode '" + capture + "'"))
                .isNotEmpty()
                .isEqualTo(Cli.run("decode", capture).out());
    }

    private Path capture(String duration) {
        Path capture = home.resolve("air.pcap");
        Cli run = Cli.run("run", Cli.example("lecture-hall"), "--protocol=bmmm", "--set", duration, "--pcap", capture);
        assertThat(run.status()).as(run.err()).isZero();
        return capture;
    }

    private String inHome(String script) throws Exception {
        return shell(
                "sh",
                "-c",
                "cd \"$1\"; export JAVA_HOME=\"$2\"; unset LC_ALL LC_CTYPE LANG LANGUAGE; " + script,
                "sh",
                home,
                System.getProperty("java.home"));
    }
}
