package org.rollcall.tools.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;

/** The manual gives each claim the verdict that {@code reproduce} finds, so a change that flips one is noticed. */
class PublishedVerdictsTest {
    /** A row of a table that begins with the claim's place in the paper, and ends with a verdict. */
    private static final Pattern ROW =
            Pattern.compile("(?im)^\\| ([^|]+) \\|.*\\| (holds|holds in part|does not hold) \\|$");

    private static final Set<String> SLOW = Set.of("sun-2002", "shankar-2006");

    @TempDir
    Path folder;

    private record Judged(String where, String verdict) {}

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"shigeyasu", "song", "choi-2009", "sun-2002", "shankar-2006"})
    void everyClaimKeepsItsVerdict(String paper) throws IOException {
        assumeTrue(Cli.LONG || !SLOW.contains(paper), "it takes minutes, so it is among the long tests");
        List<Judged> published = byPlace(ROW.matcher(sectionOn(paper))
                .results()
                .map(row -> new Judged(row.group(1), row.group(2).toLowerCase(Locale.ROOT))));
        Cli run = Cli.run("reproduce", paper, "--json", "--out", folder);
        assertThat(run.status()).as(run.err()).isZero();
        List<Judged> found = byPlace(Cli.parse(run.out())
                .get("claims")
                .valueStream()
                .map(claim -> new Judged(
                        claim.get("where").asText().replace(", against Sun", ""),
                        claim.get("verdict").asText())));
        assertThat(found).isNotEmpty().containsExactlyElementsOf(published);
        String counts = Stream.of(Verdict.values())
                .map(verdict -> " "
                        + found.stream()
                                .filter(claim -> claim.verdict.equals(verdict.words()))
                                .count() + " |")
                .collect(Collectors.joining());
        assertThat(Files.readAllLines(Cli.ROOT.resolve("docs/papers.md")).stream()
                        .filter(line -> line.contains("| `" + paper + "` |"))
                        .findFirst())
                .as("the table of counts")
                .hasValueSatisfying(row -> assertThat(row).endsWith("|" + counts));
    }

    /** Its heading begins with the first author, as the paper's name does. */
    private static String sectionOn(String paper) throws IOException {
        String author = paper.replaceFirst("-.*", "");
        return Stream.of(Files.readString(Cli.ROOT.resolve("docs/papers.md")).split("\n## ", -1))
                .filter(section -> section.toLowerCase(Locale.ROOT).startsWith(author + " "))
                .findFirst()
                .orElseThrow();
    }

    /** Claims from one place keep their order. */
    private static List<Judged> byPlace(Stream<Judged> claims) {
        return claims.sorted(Comparator.comparing(Judged::where)).toList();
    }
}
