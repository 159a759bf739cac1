package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;

/** The C package and its examples, built by CMake as the guide says. */
@CiOnly
class CPackageTest extends WithProcesses {
    private static final Path PORTS = Cli.ROOT.resolve("firmware-mac/ports");
    private static final Path FIXTURES = Cli.ROOT.resolve("tools/src/test/resources/ports");
    private static final Path PACKAGE = PORTS.resolve("target/bmmm+rollcall/rollcall");
    private static final int IMAGE_OFFSET = 4096;

    /** The builds that this run has made, which the tests share. */
    private static final List<Path> BUILT = new ArrayList<>();

    private Path key;
    private int port;

    @BeforeEach
    void makePackageAndKey() throws Exception {
        if (BUILT.isEmpty()) {
            shell(PORTS.resolve("build.sh"), "--protocols", "bmmm,rollcall", "package");
            BUILT.add(PACKAGE);
        }
        key = Files.writeString(folder.resolve("key"), " the key of this test's stations\r\n");
        port = addressOf(Cli.freeAddress()).getPort();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void itBuildsWithoutAWarningAndExportsOnlyItsOwnNames(String compiler) throws Exception {
        Path build = nativeBuild(compiler);
        assertThat(shell(build.resolve("examples/hello"))).contains("message 1 to 020000000002: sent");
        for (String library : List.of("librollcall_timed.a", "librollcall_packet.a")) {
            assertThat(shell("nm", "-g", "--defined-only", build.resolve(library))
                            .lines()
                            .filter(line -> line.contains(" ")))
                    .isNotEmpty()
                    .allMatch(line -> line.matches(".* rc_(?!java|glue)\\w+"));
        }
        assertThat(shell("nm", build.resolve("librollcall_timed.a"))).contains("TimedLoop", "Backoff");
        assertThat(shell("nm", build.resolve("librollcall_packet.a")))
                .doesNotContain("TimedLoop", "Backoff", "TimedSender");
    }

    @Test
    void theVersionIsTheProjects() throws Exception {
        Matcher version = Pattern.compile("<version>(\\d+)\\.(\\d+)\\.(\\d+)")
                .matcher(Files.readString(Cli.ROOT.resolve("pom.xml")));
        assertThat(version.find()).isTrue();
        assertThat(PACKAGE.resolve("include/rollcall.h"))
                .content()
                .contains("#define RC_VERSION RC_VERSION_OF(%s, %s, %s)"
                        .formatted(version.group(1), version.group(2), version.group(3)));
    }

    /** This compiler has none of GCC's extensions. */
    @Test
    void aFaultNamesItsLineOfJava() throws Exception {
        Path program = folder.resolve("faulty");
        shell(
                "tcc",
                "-std=c11",
                includes("include", "library", "generated"),
                FIXTURES.resolve("faulty.c"),
                "-o",
                program);
        Matcher place = Pattern.compile("past the end of an array, at .*?(org/rollcall/.*\\.java):(\\d+)")
                .matcher(shell(program));
        assertThat(place.find()).as(log("shell")).isTrue();
        assertThat(Files.readAllLines(PACKAGE.resolve("java").resolve(place.group(1)))
                        .get(Integer.parseInt(place.group(2)) - 1))
                .contains("packet[0]");
    }

    @Test
    void aStationWithoutASenderRefusesAMessageAndGoesOn() throws Exception {
        Path program = folder.resolve("only_receives");
        shell(
                List.of("gcc", "-Wl,--gc-sections", "-o", program, includes("include")),
                FIXTURES.resolve("only_receives.c"),
                nativeBuild("gcc").resolve("librollcall_packet.a"));
        assertThat(shell(program).lines()).containsExactly("invalid", "accepted");
    }

    @Test
    void thePagesThatItCitesAreInIt() throws Exception {
        assertThat(shell(
                                "grep",
                                "-rhoE",
                                "docs/[a-z/-]+[.]md",
                                PACKAGE.resolve("README.md"),
                                PACKAGE.resolve("include"))
                        .lines())
                .isNotEmpty()
                .allSatisfy(page -> assertThat(PACKAGE.resolve(page)).isRegularFile());
    }

    @Test
    void aDebuggerFindsTheJava() throws Exception {
        Path hello = nativeBuild("gcc").resolve("examples/hello");
        String address = shell("nm", hello).replaceAll("(?s)(?:.*\n)?(\\w+) t rc_java_send\n.*", "$1");
        assertThat(shell("addr2line", "-e", hello, address)).containsPattern("org/rollcall/port/Library.java:\\d+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cortex-m3", "rv32"})
    void aBoardGivesTheSimulatorsResults(String processor) throws Exception {
        Path image = build(
                        processor,
                        "-DCMAKE_TOOLCHAIN_FILE=" + PACKAGE.resolve("board/" + processor + ".cmake"),
                        "-DCMAKE_BUILD_TYPE=MinSizeRel")
                .resolve("board/board.elf");
        List<Object> run = List.of(Cli.example("board"), "--protocol", "rollcall", "--set", "duration=0.3", "--json");
        assertThat(Cli.run("testbed", run, "--mcu", "ap,seat2", "--image", image)
                        .firstRun())
                .isEqualTo(Cli.run("run", run).firstRun());
    }

    @Test
    void fiftyMembersGetAnImageThoughOneIsResetOnTheWay() throws Exception {
        Path image = randomFile(1_000_000);
        List<String> names = new ArrayList<>(List.of("unlucky"));
        List<Process> members = new ArrayList<>();
        while (names.size() < 50) {
            names.add("lamp" + names.size());
            members.add(member(names.get(names.size() - 1), 0));
        }
        Process firstLife = member("unlucky", 300);
        Process sender = start("send", "send", image, link(), "--expect", String.join(",", names));
        assertThat(firstLife.waitFor()).as(log("unlucky")).isEqualTo(3);
        members.add(member("unlucky", 0));

        assertThat(sender.waitFor()).as(log("send")).isZero();
        for (Process member : members) {
            assertThat(member.waitFor()).isZero();
        }
        for (String name : names) {
            assertHolds(name, image);
        }
        assertThat(writesOf("unlucky")).isEqualTo(writesOf("lamp1") - 299);
    }

    @Test
    void aDamagedFlashIsNeverConfirmedButWrittenAgain() throws Exception {
        Path image = randomFile(20_000);
        Process firstLife = member("lamp", 5);
        Process sender = start("send", "send", image, link(), "--expect", "lamp");
        assertThat(firstLife.waitFor()).isEqualTo(3);
        byte[] flash = Files.readAllBytes(folder.resolve("lamp.flash"));
        Arrays.fill(flash, IMAGE_OFFSET, IMAGE_OFFSET + 20_000, (byte) 0);
        Files.write(folder.resolve("lamp.flash"), flash);
        member("lamp", 0);
        assertThat(sender.waitFor()).as(log("send")).isZero();
        assertHolds("lamp", image);
    }

    @Test
    void anImageThatDoesNotFitIsRefused() throws Exception {
        member("lamp", 0);
        Cli send = Cli.run("send", randomFile(3_000_000), link(), "--expect", "lamp", "--json");
        assertThat(send.status()).isOne();
        assertThat(send.out()).contains("no_space");
    }

    @Test
    void theSenderInCReachesTheReceiveCommand() throws Exception {
        Path file = randomFile(100_000);
        Path send = nativeBuild("gcc").resolve("examples/send");
        Process receiver = start("receive", "receive", folder.resolve("in"), link(), "--name", "desk", "--once");
        assertThat(shell("env", "ROLLCALL_LOSS=10", send, file, "127.0.0.1:" + port, key))
                .contains("desk has it");
        assertThat(receiver.waitFor()).as(log("receive")).isZero();
        assertThat(folder.resolve("in/image")).hasSameBinaryContentAs(file);
    }

    @Test
    void threeStandInsForChipsConfirmMessagesOverEspNow() throws Exception {
        Path headers = Files.createDirectories(folder.resolve("freertos")).getParent();
        for (String header :
                "esp_event esp_idf_version esp_now esp_random esp_system esp_timer esp_wifi nvs_flash freertos/FreeRTOS freertos/queue"
                        .split(" ", -1)) {
            Files.writeString(headers.resolve(header + ".h"), "#include \"stand_in.h\"\n");
        }
        Path example = PACKAGE.resolve("examples/espnow/main");
        Path chip = folder.resolve("chip");
        shell(
                List.of("gcc", "-Wall", "-Wextra", "-Werror", "-Wl,--gc-sections", "-o", chip, includes("include")),
                List.of("-I", headers, "-I", FIXTURES.resolve("esp-idf"), FIXTURES.resolve("esp-idf/stand_in.c")),
                List.of(example.resolve("main.c"), example.resolve("espnow.c")),
                nativeBuild("gcc").resolve("librollcall_packet.a"));
        List<String> optionalParts = List.of("SealedRadio", "PacedRadio", "ReceivingProgram", "SendingProgram");
        assertThat(shell("nm", nativeBuild("gcc").resolve("librollcall_packet.a")))
                .contains(optionalParts);
        assertThat(shell("nm", chip)).doesNotContain(optionalParts);
        for (int number = 1; number <= 3; number++) {
            spawn("chip" + number, chip, port, number);
        }
        for (int number = 1; number <= 3; number++) {
            awaitText("chip" + number, "confirmed by 2 of 2");
            awaitText("chip" + number, "from 00000" + (number % 3 + 1) + ": hello");
        }
    }

    private Path nativeBuild(String compiler) throws Exception {
        return build(compiler, "-DCMAKE_C_COMPILER=" + compiler, "-DCMAKE_BUILD_TYPE=Debug");
    }

    private Path build(String name, String... options) throws Exception {
        Path build = PACKAGE.resolve("build-" + name);
        if (!BUILT.contains(build)) {
            shell("env", "CFLAGS=-Wall -Wextra -Werror", "cmake", "-S", PACKAGE, "-B", build, List.of(options));
            shell("cmake", "--build", build, "-j", 2);
            BUILT.add(build);
        }
        return build;
    }

    private static List<String> includes(String... folders) {
        return Arrays.stream(folders).map(name -> "-I" + PACKAGE.resolve(name)).toList();
    }

    private List<Object> link() {
        return List.of("--link", "udp:lo", "--multicast", "127.255.255.255:" + port, "--key-file", key);
    }

    private Process member(String name, int resetAfter) throws Exception {
        return spawn(
                name,
                List.of("env", "ROLLCALL_LOSS=10", "ROLLCALL_RESET_AFTER=" + resetAfter),
                nativeBuild("gcc").resolve("examples/update"),
                List.of(folder.resolve(name + ".flash"), "127.0.0.1:" + port, key, name));
    }

    private Path randomFile(int length) throws Exception {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return Files.write(folder.resolve("image"), bytes);
    }

    private void assertHolds(String name, Path image) throws Exception {
        byte[] flash = Files.readAllBytes(folder.resolve(name + ".flash"));
        assertThat(image)
                .hasBinaryContent(Arrays.copyOfRange(flash, IMAGE_OFFSET, IMAGE_OFFSET + (int) Files.size(image)));
    }

    private int writesOf(String name) {
        return Integer.parseInt(log(name).replaceAll("(?s).*after (\\d+) writes.*", "$1"));
    }
}
