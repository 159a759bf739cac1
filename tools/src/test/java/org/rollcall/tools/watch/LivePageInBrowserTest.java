package org.rollcall.tools.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rollcall.tools.watch.Watched.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.rollcall.tools.CiOnly;
import org.rollcall.tools.cli.Cli;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.page.Chromium;

/** The live page, in headless Chromium. Every step waits for what it expects, and never for a time. */
@CiOnly
class LivePageInBrowserTest {
    private static final String FOREVER = "--set=duration=forever";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String CLOSING = "</script><b>\"x";

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    private Watched run;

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
    void nothingWasLoggedAndOnlyThePortWasAsked() {
        try (Watched ended = run) {
            browser.get("data:,");
            List<String> requests = Chromium.takeRequests(browser);
            assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
            assertThat(requests)
                    .isNotEmpty()
                    .allMatch(url ->
                            url.startsWith("data:") || url.startsWith(ended.origin + "/") || url.startsWith("blob:"));
        }
    }

    @Test
    void aMemberThatIsDraggedAwayFailsUntilItIsBackAndTheSavedRunReplays() throws IOException {
        open("watch", Cli.example("watch"), FOREVER);
        await("a confirmed claim", () -> claimOf("elm").equals("confirmed"));
        drag("elm", 100, 0);
        await("a failed claim", () -> claimOf("elm").equals("failed"));
        await("no deliveries", () -> cellOf("elm", 1).equals("0 %"));
        assertThat(run.state().at("/stations/4/at/0").asDouble()).isGreaterThan(150);
        await("the others to be confirmed", () -> claimOf("fir").equals("confirmed"));

        drag("elm", -100, 0);
        await("a confirmed claim again", () -> claimOf("elm").equals("confirmed"));
        await("every delivery again", () -> cellOf("elm", 1).equals("100 %"));
        click("#end");
        await("the end", () -> text("#status").contains("air digest"));
        String digest = run.state().get("air_digest").asText();
        assertThat(text("#status")).contains(digest);

        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        click("#save");
        Path saved = folder.resolve("watch-replay.json");
        await("the saved scenario", () -> saved.toFile().length() > 0);
        JsonNode replay = Cli.run("run", saved, "--json").firstRun();
        assertThat(replay.get("air_digest").asText()).isEqualTo(digest);
        assertThat(replay.at("/outcomes/failed").asLong())
                .isEqualTo(run.state().at("/stations/0/failed").asLong()
                        + run.state().at("/stations/8/failed").asLong())
                .isPositive();
    }

    @Test
    void everyControlWorksAndHostileNamesStayText() throws IOException {
        Path scenario = Files.writeString(folder.resolve("<i>.yaml"), """
            duration: forever
            protocol: bmmm
            stations: [{name: '%1$s', at: [0, 0]}, {name: '%2$s', at: [50, 0]}, {name: __proto__, at: [0, 50]}]
            groups: {'<u>all': ['%2$s', __proto__]}
            traffic: [{from: '%1$s', to: '<u>all', size: 100, per-second: 50}]
            """.formatted(MARKUP, CLOSING));
        open("watch", scenario);
        await("a confirmed claim", () -> claimOf(CLOSING).equals("confirmed"));
        click("#cut");
        await("a failed claim", () -> claimOf(CLOSING).equals("failed"));
        await(
                "the cut link",
                () -> text("#altered").contains(MARKUP) && text("#altered").contains(CLOSING));
        click("#altered button");
        await("a confirmed claim again", () -> claimOf(CLOSING).equals("confirmed"));
        click("#power");
        await("a stop", () -> text("#power").equals("Start"));
        click("#power");
        await("a start", () -> text("#power").equals("Stop"));
        click(".groups input");
        await("a leave", () -> run.state().at("/stations/1/groups").isEmpty());
        one("#data-loss").sendKeys(Keys.PAGE_UP);
        await("more loss", () -> run.state().at("/data_loss").asDouble() == 0.1);

        click("#pause");
        await("the pause", () -> text("#pause").equals("Resume"));
        click("summary");
        one("#template").sendKeys("Deauth");
        click("#inject");
        await("the injection", () -> text("#log").contains("deauthentication is injected"));
        double paused = run.state().get("time_s").asDouble();
        click("#step");
        await("a step", () -> run.state().get("time_s").asDouble() > paused);
        assertThat(run.state().get("clock").asText()).isEqualTo("paused");
        browser.executeScript("document.querySelector('.timeline').scrollIntoView()");
        await("the injected frame", () -> text(".timeline").contains("(injected)"));
        await("a frame's fields", () -> text("#frame").contains("duration"));
        await(
                "the names in every view",
                () -> text(".history").contains(CLOSING) && text(".timeline").contains(CLOSING));
        one("#speed").sendKeys("0.5");
        await("another speed", () -> run.state().get("speed").asDouble() == 0.5);

        assertThat(text("#log")).contains(CLOSING + " stops", CLOSING + " leaves <u>all");
        assertThat(text("h1")).contains("<i>.yaml");
        assertThat(browser.findElements(By.cssSelector("img, i, u, td b, li b, svg b, option b")))
                .isEmpty();
        assertThat(browser.executeScript("return /NaN|undefined/.test(document.querySelector('main').outerHTML)"))
                .isEqualTo(false);
        Chromium.resize(browser, 380, 800);
        await("a narrow layout", () -> (Boolean)
                browser.executeScript("scrollBy(0, -400); return document.documentElement.scrollWidth <= innerWidth"));

        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.executeScript(
                                "try { document.body.innerHTML = '<b>'; } catch (error) { return error.message; }")
                        .toString())
                .contains("TrustedHTML");
        assertThat(browser.manage().logs().get("browser").getAll()).hasSize(1);
    }

    @Test
    void aTestbedHasThePageToo() throws IOException {
        open(
                "testbed",
                Cli.example("hidden"),
                "--control=127.0.0.1:0",
                FOREVER,
                "--set=traffic=[{from: west, to: middle, per-second: 20}]");
        await("a confirmed claim", () -> claimOf("middle").equals("confirmed"));
        click("#power");
        await("a failed claim", () -> claimOf("middle").equals("failed"));
    }

    /** That is 16 million frames in each second of the wall clock. */
    @Test
    void aRunThatCannotKeepUpSaysSo() throws IOException {
        open("watch", Cli.example("lecture-hall"), FOREVER, "--protocol=bmmm", "--speed=1000");
        await("the warning", () -> text("#status").matches("cannot keep up.* s lost"));
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "ROLLCALL_PICTURE", matches = ".+")
    void makesThePictureOfTheReadme() throws IOException {
        browser.executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", true));
        open("watch", Cli.example("watch"), "--paused");
        run.ask("/step", "{\"time\": 12}");
        one("#data-loss").sendKeys(Keys.PAGE_UP);
        await("more loss", () -> !text("#log").isEmpty());
        run.ask("/step", "{\"time\": 12}");
        drag("elm", 100, 0);
        await("the move", () -> run.state().at("/stations/4/at/0").asDouble() > 190);
        run.ask("/step", "{\"time\": 15}");
        await("a frame that a member misses", () -> {
            run.ask("/step", "{}");
            JsonNode frames = run.get("/live").get("frames");
            return !frames.get(frames.size() - 1).get(6).isEmpty();
        });
        browser.executeAsyncScript(
                "(async () => { for (let paints = 0; paints < 120; paints++) { await nextPaint(); } })().then(arguments[0])");
        assertThat(claimOf("elm")).isEqualTo("failed");
        Files.write(Cli.ROOT.resolve("docs/watch.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    /** It prints its figures and judges none, since they depend on the machine. */
    @Test
    @EnabledIfEnvironmentVariable(named = "ROLLCALL_MEASURE_PAGE", matches = ".+")
    void measuresThePageWithTwoHundredStations() throws IOException {
        open(
                "watch",
                Cli.example("lecture-hall"),
                FOREVER,
                "--protocol=plain",
                "--paused",
                "--set=stations.1={name: seat, count: 199, place: grid, spacing: 10 m}",
                "--set=traffic.0={from: ap, to: class, size: 1000, per-second: 20}");
        run.ask("/step", "{\"time\": 40}");
        run.ask("/resume", "{}");
        assertThat(browser.findElements(By.className("station"))).hasSize(200);
        browser.executeCdpCommand("Performance.enable", Map.of("timeDomain", "threadTicks"));
        for (String view : List.of(".top", ".history")) {
            double before = busySeconds();
            Chromium.takeRequests(browser);
            Object figures = browser.executeAsyncScript("""
                const [view, done] = arguments;
                document.querySelector(view).scrollIntoView();
                const times = [];
                requestAnimationFrame(function note(time) {
                    times.push(time);
                    const gaps = () => d3.pairs(times, (one, next) => next - one);
                    time - times[0] < 15000 ? requestAnimationFrame(note) : done(`${(1000 / d3.mean(gaps())).toFixed(1)} paints a second; gaps of `
                        + `${d3.quantile(gaps(), 0.95).toFixed(0)} ms at p95 and ${d3.max(gaps()).toFixed(0)} ms at worst`);
                });
                """, view);
            System.out.printf(
                    "%s: %s; its thread was busy for %.2f of 15 s, with %d updates; %s%n",
                    view,
                    figures,
                    busySeconds() - before,
                    Chromium.takeRequests(browser).stream()
                            .filter(url -> url.contains("/live?"))
                            .count(),
                    text("#status"));
        }
    }

    private static double busySeconds() {
        JsonNode metrics = Cli.parse(Json.compact(browser.executeCdpCommand("Performance.getMetrics", Map.of())));
        return metrics.findParents("name").stream()
                .filter(metric -> metric.get("name").asText().equals("TaskDuration"))
                .findFirst()
                .orElseThrow()
                .get("value")
                .asDouble();
    }

    private void open(Object... arguments) throws IOException {
        run = new Watched(folder, arguments);
        Chromium.resize(browser, 1280, 800);
        browser.get(run.url());
        await("the map", () -> !browser.findElements(By.className("station")).isEmpty());
    }

    private static void drag(String name, int right, int down) {
        WebElement mark = browser.findElement(By.xpath("//*[@class='station'][starts-with(., '" + name + ",')]/*[1]"));
        new Actions(browser)
                .clickAndHold(mark)
                .moveByOffset(right / 2, down / 2)
                .moveByOffset(right / 2, down / 2)
                .release()
                .perform();
    }

    private static String claimOf(String member) {
        return cellOf(member, 2);
    }

    private static String cellOf(String member, int column) {
        return (String) browser.executeScript(
                "return [...document.querySelectorAll('.members tr')].find(row => row.cells[0].textContent === arguments[0])?.cells[arguments[1]].textContent ?? ''",
                member,
                column);
    }

    private static String text(String selector) {
        return (String) browser.executeScript("return document.querySelector(arguments[0]).textContent", selector);
    }

    private static void click(String selector) {
        one(selector).click();
    }

    private static WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }
}
