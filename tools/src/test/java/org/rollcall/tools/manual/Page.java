package org.rollcall.tools.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.tools.cli.Cli;

/** A page of the manual, with as much of Markdown as the manual uses. */
record Page(Path file, String text) {
    static final Path ROOT = Cli.ROOT.toAbsolutePath().normalize();

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\n]*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\(([^)]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** A code block, and the words after its opening fence. */
    record Block(String info, String text) {}

    static Page read(Path file) {
        try {
            return new Page(file, Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Page> all() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(path -> path.toString().endsWith(".md"))
                    .map(Page::read)
                    .toList();
        }
    }

    List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(block -> new Block(block.group(1), block.group(2)))
                .toList();
    }

    /** The targets of the links that stay within the project. */
    List<String> relativeLinks() {
        return inProse(LINK).filter(target -> !target.matches("[a-z]+:.*")).toList();
    }

    /** The file that a link leads to. */
    Path fileOf(String link) {
        String path = link.replaceFirst("#.*", "");
        return path.isEmpty() ? file : file.resolveSibling(path).normalize();
    }

    /** The headings, as GitHub spells them after the # of a link. */
    List<String> anchors() {
        return inProse(HEADING)
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private Stream<String> inProse(Pattern pattern) {
        return pattern.matcher(BLOCK.matcher(text).replaceAll("")).results().map(match -> match.group(1));
    }

    @Override
    public String toString() {
        return ROOT.relativize(file).toString();
    }
}
