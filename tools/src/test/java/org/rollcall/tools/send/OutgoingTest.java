package org.rollcall.tools.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.scenario.BadInput;

class OutgoingTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    private Path folder;

    @Test
    void theListIsThePublishedOne() throws IOException {
        Path notes = Files.createDirectory(folder.resolve("notes"));
        Files.writeString(notes.resolve("a.txt"), "hello\n");
        Path run = Files.writeString(folder.resolve("run"), "#!/bin/sh\n");
        assertThat(run.toFile().setExecutable(true)).isTrue();
        try (Outgoing files = open(notes, run, Files.createDirectory(folder.resolve("empty")))) {
            byte[] list = new byte[(int) files.offer().headBytes];
            files.read(0, list, 0, list.length);
            assertThat(Files.readAllLines(Cli.ROOT.resolve("docs/file-vectors.txt")))
                    .contains("list " + HexFormat.of().formatHex(list));
        }
    }

    @Test
    void aLinkThatIsNamedIsFollowedAndOneInAFolderIsLeftOutWithAWarning() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "abc");
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.createSymbolicLink(inner.resolve("up\033[2J"), folder);
        try (Outgoing files = open(Files.createSymbolicLink(folder.resolve("alias"), file), inner)) {
            assertThat(List.of(files.nameAt(0), files.nameAt(1))).containsExactly("alias", "inner");
            assertThat(files.bytes()).isEqualTo(3);
        }
        assertThat(warnings).singleElement().asString().contains("up\\u001b[2J is left out");
    }

    @Test
    void whatHasTheNameOfAReceiversOwnFolderIsLeftOutWithAWarning() throws IOException {
        Path tree = folder.resolve("tree");
        Files.writeString(
                Files.createDirectories(tree.resolve("sub/.rollcall-partial")).resolve("x"), "abc");
        Files.writeString(tree.resolve(".rollcall-partial"), "abc");
        try (Outgoing files = open(tree)) {
            assertThat(files.bytes()).isZero();
        }
        assertThat(warnings).hasSize(2).allMatch(text -> text.contains(".rollcall-partial is left out"));
    }

    @Test
    void aNameTooLongForAnOfferGoesInAList() throws IOException {
        try (Outgoing fits = open(Files.writeString(folder.resolve("x".repeat(100)), "abc"));
                Outgoing longer = open(Files.writeString(folder.resolve("x".repeat(101)), "abc"))) {
            assertThat(fits.offer().isList).isFalse();
            assertThat(longer.offer().isList).isTrue();
            assertThat(longer.nameAt(0)).hasSize(101);
        }
    }

    @Test
    void aLoneFileThatChangesCannotBeRead() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "abc");
        try (Outgoing files = open(file)) {
            Files.writeString(file, "abcd");
            assertThat(files.read(0, new byte[3], 0, 3)).isFalse();
            assertThat(files.changed()).containsExactly("file");
        }
    }

    @Test
    void whatCannotBeSentIsNamed() throws IOException {
        Path one = Files.createDirectories(folder.resolve("a/same"));
        Path other = Files.createDirectories(folder.resolve("b/same"));
        assertThatThrownBy(() -> open(one, other))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("would both be stored as same");
        assertThatThrownBy(() -> open(folder.resolve("none")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("none: cannot read it: no such file");
    }

    private Outgoing open(Path... paths) {
        Outgoing files = new Outgoing(List.of(paths), warnings::add, () -> false);
        files.offer().blockBytes = 1000;
        return files;
    }
}
