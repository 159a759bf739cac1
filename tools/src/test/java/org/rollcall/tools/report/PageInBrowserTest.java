package org.rollcall.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.rollcall.host.Catalog;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.page.Chromium;

/** The pages, in headless Chromium. */
class PageInBrowserTest {
    private static final String HOSTILE = "</script><b>x";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void nothingWasLoggedOrFetched() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(Chromium.takeRequests(browser))
                .isNotEmpty()
                .allMatch(url -> url.startsWith("data:") || (url.startsWith("file:") && url.endsWith(".html")));
    }

    @CiOnly
    @Test
    void theTimelineZoomsAndAnswersAClick() {
        report(1280, "lecture-hall", "--protocol=plain,bmmm", "--set=duration=0.5");
        assertThat(all(".timeline .nav")).isEmpty();
        assertThat(all(".timeline .backoff")).isNotEmpty();
        double before = shownMicros();
        button(".timeline", "Zoom in").click();
        assertThat(shownMicros()).isCloseTo(before / 2, Percentage.withPercentage(1));
        all(".timeline .miss").get(1).click();
        assertThat(all("#frame").get(0).getText())
                .contains("data from ap to class", "for 364", "Missed (noise): seat", "sequence", "03:52:43:00:00:01");

        browser.findElements(By.tagName("option")).get(1).click();
        assertThat(all(".timeline .nav")).isNotEmpty();
        all(".timeline .frame").get(0).click();
        assertThat(all("#frame").get(0).getText()).contains("rts from ap to seat1");
        button(".timeline", "All").click();
        assertThat(all(".timeline .frame")).hasSize(2000);
        assertThat(all(".timeline .note").get(0).getText()).contains("It covers 2000 frames, from 0 to ");
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(ints = {1280, 380})
    void everyProtocolIsDrawnWithinTheWindow(int width) {
        report(width, "five-sources", "--protocol=all", "--set=duration=1");
        List<String> protocols = Catalog.registered().ids();
        assertThat(all("option").stream().map(WebElement::getText)).containsExactlyElementsOf(protocols);
        all("option").forEach(WebElement::click);
        all("option").get(protocols.indexOf("tbp")).click();
        assertThat(all(".timeline .tone")).isNotEmpty();
        assertThat(all(".station")).hasSize(16);
        assertThat(
                        browser.executeScript(
                                "return document.documentElement.scrollWidth <= innerWidth && !/NaN|undefined/.test([...document.querySelectorAll('svg')].map(svg => svg.outerHTML))"))
                .isEqualTo(true);
    }

    @CiOnly
    @Test
    void namesStayTextAndChartsExportAsSvg() {
        report(
                1280,
                "hidden",
                "--set=duration=0.2",
                "--set=stations.0.name='" + HOSTILE + "'",
                "--set=stations.2.name='<!--<script>'",
                "--set=traffic=[{from: '" + HOSTILE + "', to: middle}, {from: '<!--<script>', to: middle}]");
        // Two frames that collide lie over each other.
        new Actions(browser).click(all(".timeline .miss").get(0)).perform();
        assertThat(all("#frame").get(0).getText()).contains("Missed (collision): middle");
        assertThat(all("body").get(0).getText()).contains(HOSTILE + " -> middle", "<!--<script> -> middle");
        assertThat(all("body > b, td b, svg b")).isEmpty();

        assertThat(save(all(".timeline figure").get(0))).startsWith("timeline-");
        assertThat(savedTexts()).contains(HOSTILE);
    }

    @CiOnly
    @Test
    void thePageLeadsWithWhatWasAskedForAndNamesFalseClaimsAndEverySetting() {
        String[] flags = {"--protocol=plain,lbp", "--set=duration=1", "--set=mac.queue=9"};
        JsonNode lbp = Cli.parse(Cli.run("run", Cli.example("five-sources"), List.of(flags), "--json")
                        .out())
                .at("/runs/1");
        report(1280, "five-sources", flags);
        long untrue = lbp.findValue("false_confirmed").asLong()
                + lbp.findValue("false_presumed").asLong();
        assertThat(untrue).isPositive();
        assertThat(pageText())
                .contains("duration=1", "mac.queue=9", "never got: lbp " + untrue + ".", "falsely presumed")
                .contains("out of range %", "refused %", "expired %", "lost %", "still queued %", "idle %", "mJ");
        assertThat(Double.parseDouble(
                        all("h2 + .scrolls tr:nth-child(3) td").get(1).getText()))
                .isCloseTo(100 * lbp.get("overall_delivery_ratio").asDouble(), Offset.offset(0.01));
    }

    @Test
    void theMainCauseAndTheFinishAreOnThePage() {
        report(1280, "lecture-hall", "--protocol=plain", "--set=duration=1", "--set=traffic.0.count=200");
        assertThat(pageText()).contains("channel.data-loss", "finished at s", "0 of 10");
    }

    @CiOnly
    @Test
    void aMemberThatWasDeadShowsItAndLeadsToTheFrames() {
        report(1280, "learning", "--protocol=bmmm,plain");
        WebElement seat = all(".history .member").stream()
                .filter(row -> row.getText().startsWith("seat1"))
                .findFirst()
                .orElseThrow();
        // It was stopped for 10 of the 29 s after the warm-up.
        assertThat(seat.getText()).contains("stops", "starts").containsPattern("6[45]\\.?\\d? %");
        assertThat(seat.findElements(By.className("stopped"))).hasSize(20);
        assertThat(seat.findElements(By.className("failed-claim"))).isNotEmpty();
        seat.findElement(By.className("stopped")).click();
        assertThat(all("#cell").get(0).getText())
                .contains("seat1, from 10 to 10.5 s", "10 sent while it was stopped", "claimed as failed");
        button("#cell", "Show the frames").click();
        assertThat(all("#frame").get(0).getText())
                .containsPattern("at 100\\d\\d")
                .contains("seat1");
        assertThat(isInView(all("#frame").get(0))).isTrue();

        all(".history .canvas").get(0).sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        assertThat(all("#cell").get(0).getText()).contains("from 11.5 to 12 s", "--timeline-from 11.5");
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(ints = {1280, 380})
    void aLossAmongThirtyMembersIsEasyToHitAndItsDetailsAreInView(int width) {
        report(width, "lecture-hall", "--protocol=bmmm", "--set=duration=0.2", "--set=stations.1.count=30");
        all(".timeline .frame").get(0).click();
        assertThat(isInView(all("#frame").get(0))).isTrue();
        all(".timeline .canvas").get(0).sendKeys("n");
        String loss = all("#frame").get(0).getText();
        assertThat(loss).contains("Missed (noise): seat");
        assertThat(isInView(all("#frame").get(0))).isTrue();
        assertThat(all(".miss.selected")).anyMatch(PageInBrowserTest::isInView);
        all(".timeline .canvas").get(0).sendKeys(Keys.ARROW_RIGHT);
        assertThat(all("#frame").get(0).getText()).startsWith("rak from ap");

        button(".timeline", "All").click();
        assertThat(browser.executeScript("return [...document.querySelectorAll('.miss')]"
                        + ".every(mark => mark.getBBox().width >= 12 && mark.getBBox().height >= 11.9)"))
                .isEqualTo(true);
        all(".timeline .canvas").get(0).sendKeys("p");
        assertThat(all("#frame").get(0).getText()).isEqualTo(loss);
    }

    @CiOnly
    @Test
    void aProtocolHasOneColourAndNothingElseHasIt() {
        report(1280, "lecture-hall", "--set=duration=0.3");
        Map<String, List<String>> users = new HashMap<>();
        for (WebElement mark : all(".bar, .series > path:first-child")) {
            String colour = mark.getCssValue(mark.getTagName().equals("rect") ? "fill" : "stroke");
            String name = mark.getDomProperty("textContent").replaceAll(":.*", "");
            users.computeIfAbsent(colour, unused -> new ArrayList<>()).add(name);
        }
        for (String protocol : List.of("plain", "bmmm", "gcr-ba", "rollcall")) {
            assertThat(users.values())
                    .filteredOn(names -> names.contains(protocol))
                    .containsExactly(List.of(protocol, protocol, protocol));
        }
    }

    @CiOnly
    @Test
    void oneOfAThousandMembersCanBeFound() {
        report(1280, "lecture-hall", "--protocol=plain", "--set=duration=0.05", "--set=stations.1.count=1000");
        assertThat(all(".history").get(0).getText()).contains("Members 1 to 32 of 1000, the worst first");
        all(".history input").get(0).sendKeys("seat777");
        assertThat(all(".history .member"))
                .singleElement()
                .matches(row -> row.getText().startsWith("seat777"));
    }

    @CiOnly
    @Test
    void aSweepsChartIsFitForAPaperInGrey() {
        Cli sweep = Cli.run(
                "sweep",
                Cli.example("lecture-hall"),
                List.of("--set=duration=0.3", "--set=channel.data-loss=0", "--protocol=plain,bmmm", "--seeds=2"),
                List.of("--vary=stations.1.count=1,8,64", "--vary=traffic.0.size=100,500", "--out", folder));
        assertThat(sweep.status()).as(sweep.err()).isZero();
        open(folder.resolve("report.html"), 1280);
        WebElement ratio = all("figure").get(0);
        assertThat(save(ratio)).isEqualTo("overall-delivery-ratio-at-traffic-0-size-100.svg");
        assertThat(String.join(" ", savedTexts()))
                .contains(
                        "Overall delivery ratio, at traffic.0.size = 100", "stations.1.count", "bmmm (same as plain)");
        for (String selector : List.of(".series > path:first-child", ".series .marker")) {
            assertThat(ratio.findElements(By.cssSelector(selector)).stream()
                            .map(mark -> selector.endsWith("marker")
                                    ? mark.getDomAttribute("d")
                                    : mark.getCssValue("stroke-dasharray"))
                            .distinct())
                    .hasSize(2);
        }
        List<Integer> places = ratio.findElements(By.cssSelector(".series .marker")).stream()
                .map(marker -> marker.getRect().x)
                .toList();
        assertThat(places).as("equal series stand side by side").doesNotHaveDuplicates();
        // 8 is the geometric mean of 1 and 64.
        assertThat(places.get(1) - places.get(0)).isCloseTo(places.get(2) - places.get(1), Offset.offset(2));
        assertThat(browser.executeScript("return [0.999965, 99.9996, 1, 0.12345].map(formatNumber)"))
                .isEqualTo(List.of("0.99996", "99.9996", "1", "0.1235"));
    }

    @CiOnly
    @Test
    void accessPointsAggregatesAndInjectedFramesAreShown() {
        report(
                1280,
                "lecture-hall",
                "--protocol=rollcall",
                "--set=duration=1",
                "--timeline-from=900ms",
                "--set=stations.0.role=ap",
                "--set=phy={standard: 802.11ac, mcs: 5}",
                "--set=events=[{at: 0.1, move: [seat1, [5000, 0]]}, {at: 901 ms, inject: {from: ap, frame: {type: ack, fcs: bad}}}]");
        assertThat(pageText()).contains("access point", "Map, when the timeline begins", "(injected)");
        List<WebElement> stations = all(".station");
        assertThat(stations.get(1).getRect().x - stations.get(0).getRect().x)
                .as("seat1 has moved")
                .isGreaterThan(400);
        assertThat(all("#data").get(0).getDomProperty("textContent"))
                .contains("\"fcs\":\"bad\"", "\"aggregate\":\"subframe 2 of ", "\"mcs\":\"VHT 5, 20 MHz, 1 stream");
    }

    @CiOnly
    @Test
    void aRunWithNoFramesHasAPage() {
        report(800, "hidden", "--set=traffic=null");
        assertThat(all("body").get(0).getText()).contains("No frame was sent");
    }

    @CiOnly
    @ParameterizedTest
    @ValueSource(strings = {"traffic.0.size=100,500", "phy.standard=802.11a,802.11g"})
    void aSweepShowsItsIntervals(String varied) {
        assertThat(Cli.run(
                                "sweep",
                                Cli.example("lecture-hall"),
                                "--set=duration=0.2",
                                "--protocol=plain",
                                "--seeds=3",
                                "--vary",
                                varied,
                                "--out",
                                folder)
                        .status())
                .isZero();
        open(folder.resolve("report.html"), 1280);
        assertThat(all("figure")).hasSize(9);
        assertThat(all("figure").get(1).getText()).contains("Not delivered: lost");
        assertThat(all("figure").get(0).findElements(By.className("interval"))).hasSize(2);
    }

    /** This is the quick pass over every experiment, too. */
    @CiOnly
    @Test
    void everyPaperIsReproduced() throws IOException {
        Cli run = Cli.run("reproduce", "all", "--quick", "--json", "--out", folder);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Cli.parse(run.out()).findValuesAsText("paper"))
                .contains("sun-2002", "shigeyasu", "song", "shankar-2006", "choi-2009");
        open(folder.resolve("report.html"), 1280);
        assertThat(all(".holds, .holds-in-part, .does-not-hold"))
                .hasSize(Files.readAllLines(folder.resolve("verdicts.csv")).size() - 1);
        assertThat(all("figure .series, figure .bar")).hasSizeGreaterThan(50);
    }

    private void report(int width, String example, String... flags) {
        Path page = folder.resolve("report.html");
        Cli run = Cli.run("run", Cli.example(example), List.of(flags), "--report", page);
        assertThat(run.status()).as(run.err()).isZero();
        open(page, width);
    }

    private static void open(Path page, int width) {
        Chromium.resize(browser, width, 900);
        browser.get(page.toUri().toString());
    }

    private static String pageText() {
        return all("body").get(0).getText();
    }

    private static boolean isInView(WebElement element) {
        return Boolean.TRUE.equals(browser.executeScript(
                "const box = arguments[0].getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight + 1",
                element));
    }

    /** Presses a figure's SVG button, and returns the file's name. */
    private static String save(WebElement figure) {
        browser.executeScript(
                "HTMLAnchorElement.prototype.click = function () { window.saved = [this.download, this.href]; }");
        figure.findElement(By.xpath(".//button[.='SVG']")).click();
        return (String) browser.executeScript("return saved[0]");
    }

    /** What the saved file shows, read as a document of its own. */
    private static List<String> savedTexts() {
        List<?> texts = (List<?>)
                browser.executeScript(
                        "const svg = new DOMParser().parseFromString(decodeURIComponent(saved[1].replace(/^.*?,/, '')), 'image/svg+xml');"
                                + " return [...svg.getElementsByTagNameNS('http://www.w3.org/2000/svg', 'text')].map(text => text.textContent)");
        return texts.stream().map(String::valueOf).toList();
    }

    private static List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private static WebElement button(String within, String label) {
        return all(within + " button").stream()
                .filter(button -> button.getText().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static double shownMicros() {
        WebElement svg = all(".timeline svg").get(0);
        return Double.parseDouble(svg.getDomAttribute("data-until"))
                - Double.parseDouble(svg.getDomAttribute("data-from"));
    }
}
