package org.rollcall.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.rollcall.sim.node.Catalog;

/** The pages, in headless Chromium. */
class ReportTest {
    private static final String HOSTILE = "</script><b>x";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        Stream.of("chromium", "chromedriver").forEach(Cli::assumeInstalled);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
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
        assertThat(browser.manage().logs().get("performance").getAll().stream()
                        .map(entry -> Cli.parse(entry.getMessage()).get("message"))
                        .filter(message -> message.get("method").asText().equals("Network.requestWillBeSent"))
                        .map(message -> message.at("/params/request/url").asText()))
                .isNotEmpty()
                .allMatch(url -> url.startsWith("data:") || (url.startsWith("file:") && url.endsWith(".html")));
    }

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

        browser.executeScript(
                "HTMLAnchorElement.prototype.click = function () { window.saved = [this.download, this.href]; }");
        button(".timeline", "SVG").click();
        assertThat(
                        browser.executeScript(
                                "const svg = new DOMParser().parseFromString(decodeURIComponent(saved[1].replace(/^.*?,/, '')), 'image/svg+xml');"
                                        + " return [saved[0], svg.documentElement.namespaceURI, svg.querySelector('text').textContent]"))
                .isEqualTo(List.of("timeline.svg", "http://www.w3.org/2000/svg", HOSTILE));
    }

    @Test
    void aRunWithNoFramesHasAPage() {
        report(800, "hidden", "--set=traffic=null");
        assertThat(all("body").get(0).getText()).contains("No frame was sent");
    }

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
        assertThat(all("figure")).hasSize(8);
        assertThat(all("figure").get(0).findElements(By.className("interval"))).hasSize(2);
    }

    /** This is the quick pass over every experiment, too. */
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
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        browser.get(page.toUri().toString());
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

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
    }
}
