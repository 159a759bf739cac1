package org.rollcall.tools.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.cli.WithProcesses;

/**
 * Follows each tutorial in a scratch folder, by the words after the fences of its code blocks.
 *
 * <ul>
 *   <li>{@code sh} is run, and must succeed.
 *   <li>{@code sh keeps-running} is started in another terminal, after a Ctrl-C for the last one there.
 *   <li>{@code text} must be in the output of the block before it. In it, {@code ...} stands for anything.
 *   <li>{@code text from-the-other-terminal} must be in that terminal's output, once its command has succeeded.
 * </ul>
 */
@CiOnly
@Tag("real-time")
class TutorialsTest extends WithProcesses {
    /** The names of the two terminals' logs. */
    private static final String THIS_TERMINAL = "shell";

    private static final String OTHER_TERMINAL = "other";

    private Path home;

    @BeforeEach
    void layOutTheProject() throws Exception {
        home = Files.createDirectory(folder.resolve("project"));
        installLauncher(home);
        for (String name : List.of("examples", "firmware-mac")) {
            Files.createSymbolicLink(home.resolve(name), Page.ROOT.resolve(name));
        }
    }

    @Test
    void comparingProtocols() throws Exception {
        follow("compare-protocols", List.of());
    }

    @Test
    void fuzzingFrames() throws Exception {
        follow("fuzz-frames", List.of());
    }

    @Test
    void portingTheMac() throws Exception {
        follow("port-the-mac", List.of());
    }

    /** As root in namespaces of its own, so that the tutorial's ports and namespaces meet none of the host's. */
    @Test
    void runningPrograms() throws Exception {
        List<String> unshare = List.of("unshare", "--map-root-user", "--mount", "--net");
        assumeTrue(spawn("probe", unshare, "true").waitFor() == 0, "namespaces cannot be made here");
        Process host = spawn(
                "host", unshare, "sh", "-ec", "mount -t tmpfs none /run; ip link set lo up; echo ready; exec cat");
        awaitText("host", "ready");
        Path sudo = Files.writeString(
                Files.createDirectory(home.resolve("bin")).resolve("sudo"), "#!/bin/sh\nexec \"$@\"\n");
        assertThat(sudo.toFile().setExecutable(true)).isTrue();
        follow(
                "run-programs",
                List.of("nsenter", "--target=" + host.pid(), "--user", "--mount", "--net", "--preserve-credentials"));
    }

    /** @param prefix goes before each shell's command line */
    private void follow(String tutorial, List<String> prefix) throws Exception {
        Page page = Page.read(Page.ROOT.resolve("docs/tutorials/" + tutorial + ".md"));
        assertThat(page.blocks()).extracting(Page.Block::info).contains("sh", "text");
        String address = Cli.freeAddress();
        Process other = null;
        String terminal = THIS_TERMINAL;
        for (Page.Block block : page.blocks()) {
            String text = block.text().replace("127.0.0.1:8021", address);
            switch (block.info()) {
                case "sh" -> {
                    terminal = THIS_TERMINAL;
                    shell(prefix, bash(text));
                }
                case "sh keeps-running" -> {
                    if (other != null) {
                        other.destroy();
                        other.waitFor();
                    }
                    terminal = OTHER_TERMINAL;
                    other = spawn(terminal, prefix, bash("exec " + text));
                }
                case "text" -> {
                    while (terminal.equals(OTHER_TERMINAL) && other.isAlive() && !shows(terminal, text)) {
                        Thread.sleep(20);
                    }
                    assertShows(terminal, text);
                }
                case "text from-the-other-terminal" -> {
                    assertThat(other.waitFor()).as(log(OTHER_TERMINAL)).isZero();
                    assertShows(OTHER_TERMINAL, text);
                }
                default -> throw new AssertionError(page + " has a block that is not tried: ```" + block.info());
            }
        }
    }

    private List<String> bash(String commands) {
        String setUp = "cd \"$1\"; export PATH=$1/bin:$PATH JAVA_HOME=$2\n";
        return List.of("bash", "-ec", setUp + commands, "bash", home.toString(), System.getProperty("java.home"));
    }

    private void assertShows(String terminal, String text) {
        assertThat(shows(terminal, text))
                .withFailMessage("the tutorial shows%n%s%nbut the output is%n%s", text, log(terminal))
                .isTrue();
    }

    /** Whether the output has these whole lines, one after another. The width of a gap does not matter. */
    private boolean shows(String terminal, String text) {
        String lines = tidy(text)
                .lines()
                .map(line -> line.equals("...")
                        ? "(?s:.*?)"
                        : Stream.of(line.split("\\.{3}", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*", "^", "\n")))
                .collect(Collectors.joining());
        return Pattern.compile(lines, Pattern.MULTILINE)
                .matcher(tidy(log(terminal)))
                .find();
    }

    private static String tidy(String text) {
        return text.lines()
                .map(line -> line.strip().replaceAll(" +", " ") + "\n")
                .collect(Collectors.joining());
    }
}
