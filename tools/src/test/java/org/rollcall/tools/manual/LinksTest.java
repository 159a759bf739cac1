package org.rollcall.tools.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.host.Catalog;

/** A reader can find every page and protocol, and meets no dead link. */
class LinksTest {
    @Test
    void everyRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> dead = Page.all().stream()
                .flatMap(page -> page.relativeLinks().stream()
                        .filter(link -> !resolves(page, link))
                        .map(link -> page + ": " + link))
                .toList();
        assertThat(dead).isEmpty();
    }

    @Test
    void everyPageIsInTheReadmeOrTheIndexOfProtocols() throws IOException {
        List<Page> indexes = List.of(Page.read(Page.ROOT.resolve("README.md")), protocolIndex());
        List<Path> listed = indexes.stream()
                .flatMap(index -> index.relativeLinks().stream().map(index::fileOf))
                .toList();
        assertThat(Page.all())
                .filteredOn(page -> !indexes.contains(page))
                .isNotEmpty()
                .allMatch(page -> listed.contains(page.file()), "is listed");
    }

    @Test
    void theIndexLeadsToAHeadingForEachProtocol() {
        assertThat(protocolIndex().relativeLinks())
                .map(link -> link.substring(link.indexOf('#') + 1))
                .containsAll(Catalog.registered().ids());
    }

    private static Page protocolIndex() {
        return Page.read(Page.ROOT.resolve("docs/protocols/README.md"));
    }

    private static boolean resolves(Page page, String link) {
        Path file = page.fileOf(link);
        int hash = link.indexOf('#');
        return Files.exists(file) && (hash < 0 || Page.read(file).anchors().contains(link.substring(hash + 1)));
    }
}
