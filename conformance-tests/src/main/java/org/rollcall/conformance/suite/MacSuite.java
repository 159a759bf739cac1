package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Standard;
import org.rollcall.host.RandomStream;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.physics.Card;
import org.rollcall.sim.physics.PacketCard;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;

/** The suite for a MAC: the timing cases, then the promises and the rules of the air on one clean and many random networks. */
public final class MacSuite {
    private static final Rule NO_FAULT = new Rule("no-faults", "The MAC throws nothing", "the manual");

    private static final String CLAIM = "claim";
    private static final String DELAY = "delay";

    /** How a rule was first broken, and the frames of that network. */
    private record Breach(String detail, List<CapturedFrame> air) {}

    private final StationUnderTest subject;
    private final Map<String, Breach> broken = new HashMap<>();
    private final Set<Rule> checked = new HashSet<>();
    private final List<Rule> networkRules;

    private final StationWatchdog watchdog;

    /** The frames of the case or network under way. */
    private List<CapturedFrame> air = new ArrayList<>();

    /** The rule in whose case the station was lost. */
    private String lastRule = "";

    private int networksRun;

    private MacSuite(StationUnderTest given) {
        watchdog = new StationWatchdog(given.fleet());
        subject = new StationUnderTest(
                watchdog, given.protocol(), given.claim(), given.seed(), given.isAlone(), given.receivesOnly());
        networkRules = networkRulesFor(subject.protocol().id());
    }

    /** The names of all the rules that a protocol is held to. */
    public static List<String> rulesFor(String protocol) {
        return Stream.of(
                        TimingCases.ALL.stream().map(TimingCases.Case::rule),
                        Stream.of(CLAIM, DELAY),
                        networkRulesFor(protocol).stream().map(Rule::id))
                .flatMap(names -> names)
                .toList();
    }

    public static List<Finding> run(StationUnderTest subject, int networks, DoubleConsumer progress) {
        return run(subject, rule -> true, networks, progress);
    }

    /** Runs only what the wanted rules need. A network that cannot run to its end is reported in any case. */
    public static List<Finding> run(
            StationUnderTest subject, Predicate<String> wanted, int networks, DoubleConsumer progress) {
        MacSuite suite = new MacSuite(subject);
        List<Finding> findings = new ArrayList<>();
        TimingCases.ALL.stream()
                .filter(each -> wanted.test(each.rule()))
                .forEach(each -> findings.add(suite.run(each)));
        if (wanted.test(CLAIM)) {
            findings.add(suite.attempt(
                    CLAIM, "With no loss, a lone member gets the claim that the protocol declares", suite::checkClaim));
        }
        if (wanted.test(DELAY)) {
            findings.add(suite.searchDelay());
        }
        findings.addAll(suite.runNetworks(
                wanted,
                networks,
                progress,
                (network, choices) -> network == 0
                        ? suite.cleanCell().scenario()
                        : RandomScenario.from(choices::nextInt, subject.firstSender())));
        return findings;
    }

    /** The networks alone, on packet radios. There the card does the channel access, which the timing cases are about. */
    public static List<Finding> runOnPacketRadios(
            StationUnderTest subject, Predicate<String> wanted, int networks, DoubleConsumer progress) {
        MacSuite suite = new MacSuite(subject);
        Setup cell = suite.cleanCell();
        cell.card = Card.ordinary(cell.phy.standard()).with(PacketCard.ORDINARY);
        return suite.runNetworks(
                wanted,
                networks,
                progress,
                (network, choices) -> network == 0 ? cell.scenario() : RandomScenario.onPacketRadios(choices::nextInt));
    }

    /** The networks alone, on 802.11n, ac and ax. The timing cases are about DCF, which those replace. */
    public static List<Finding> runOnModernPhys(
            StationUnderTest subject, Predicate<String> wanted, int networks, DoubleConsumer progress) {
        MacSuite suite = new MacSuite(subject);
        Setup cell = suite.cleanCell();
        cell.phy = Phy.of(Standard.DOT11N);
        cell.mac.dataMcs = 3;
        return suite.runNetworks(
                wanted,
                networks,
                progress,
                (network, choices) -> network == 0
                        ? cell.scenario()
                        : RandomScenario.fittedTo(
                                subject.protocol(), RandomScenario.modern(choices::nextInt, subject.firstSender())));
    }

    private static List<Rule> networkRulesFor(String protocol) {
        return Stream.of(List.of(NO_FAULT), Promises.ALL, Checker.rulesFor(protocol))
                .flatMap(List::stream)
                .toList();
    }

    /** {@code scenarios} makes the network of each number from its random choices. */
    private List<Finding> runNetworks(
            Predicate<String> wanted,
            int networks,
            DoubleConsumer progress,
            BiFunction<Integer, RandomStream, Scenario> scenarios) {
        boolean isAnyWanted = networkRules.stream().map(Rule::id).anyMatch(wanted);
        for (int network = 0; isAnyWanted && network <= networks && !watchdog.isLost(); network++) {
            RandomStream choices = new RandomStream(RandomStream.derive(subject.seed(), network));
            run("network " + network + ", ", scenarios.apply(network, choices));
            progress.accept((double) network / Math.max(1, networks));
        }
        return networkRules.stream()
                .filter(rule -> wanted.test(rule.id()) || (rule.equals(NO_FAULT) && broken.containsKey(rule.id())))
                .map(this::findingOf)
                .toList();
    }

    /** Everyone contends, and hears everyone else, so that carrier sense and the NAV can be checked. */
    private Setup cleanCell() {
        Setup setup = new Setup(4);
        setup.mac.rtsThresholdBytes = 200;
        setup.members = List.of(0, 1, 2, 3);
        for (int station = subject.firstSender(); station < 4; station++) {
            setup.flow(station, Setup.GROUP, 100, Setup.saturated(10));
            setup.flow(station, new Destination.Next(), 100 * (station + 1), Setup.saturated(10));
        }
        return setup;
    }

    private Finding searchDelay() {
        String statement = "On 802.11a, the latency that it bears beyond the turnaround";
        StringBuilder borne = new StringBuilder();
        Finding search = attempt(DELAY, statement, () -> borne.append(DelaySearch.describe(subject, air)));
        return search.status() == Finding.Status.PASSED
                ? new Finding(search.rule(), statement, search.status(), borne.toString())
                : search;
    }

    private void checkClaim() {
        Setup setup = new Setup(2).flow(subject.firstSender(), Setup.GROUP, 100, Setup.saturated(10));
        // There is one member, since in some protocols two spoil each other's answers, or one stands for both.
        setup.members = List.of(1 - subject.firstSender());
        Observers observers = new Observers(air::add, null, share -> {});
        Map<Claim, Long> claims = Simulation.run(setup.scenario(), subject.protocol(), subject.fleet(), observers)
                .total()
                .outcomes();
        CaseFailure.unless(claims.getOrDefault(subject.claim(), 0L) == 10, "10 claims of " + subject.claim(), claims);
    }

    private Finding run(TimingCases.Case each) {
        if (each.onlyFor() != null && !each.onlyFor().equals(subject.protocol().id())) {
            return new Finding(
                    each.rule(), each.statement(), Finding.Status.NOT_APPLICABLE, "it is for " + each.onlyFor());
        }
        return attempt(
                each.rule(),
                each.statement(),
                () -> each.test().accept(new TestBench(subject, each.changes(), air::add)));
    }

    private void run(String where, Scenario scenario) {
        Finding run = attempt(NO_FAULT.id(), NO_FAULT.statement(), () -> {
            Promises promises = Promises.of(subject, scenario, air::add);
            promises.broken().forEach((rule, breach) -> broken.putIfAbsent(rule, new Breach(where + breach, air)));
            networkRules.stream().filter(promises::hasChecked).forEach(checked::add);
        });
        checked.add(NO_FAULT);
        networksRun += run.status() == Finding.Status.PASSED ? 1 : 0;
        if (run.status() == Finding.Status.FAILED) {
            broken.putIfAbsent(NO_FAULT.id(), new Breach(where + run.detail(), air));
        }
    }

    private Finding attempt(String rule, String statement, Runnable test) {
        if (watchdog.isLost()) {
            return notShown(rule, statement);
        }
        lastRule = rule;
        air = new ArrayList<>();
        Finding finding = Finding.of(rule, statement, test);
        watchdog.settle();
        return finding.status() == Finding.Status.FAILED
                ? new Finding(rule, statement, finding.status(), finding.detail(), air)
                : finding;
    }

    private Finding findingOf(Rule rule) {
        Breach breach = broken.get(rule.id());
        if (breach != null) {
            return new Finding(rule.id(), rule.statement(), Finding.Status.FAILED, breach.detail(), breach.air());
        }
        return checked.contains(rule)
                ? new Finding(
                        rule.id(),
                        rule.statement(),
                        Finding.Status.PASSED,
                        broken.containsKey(NO_FAULT.id())
                                ? "in the networks that ran to their end, which were " + networksRun
                                : "")
                : notShown(rule.id(), rule.statement());
    }

    private Finding notShown(String rule, String statement) {
        String reason;
        if (watchdog.isLost()) {
            reason = "not run, since the station was gone; `" + lastRule + "` says why";
        } else if (networksRun == 0) {
            reason = "no network ran to its end; `" + NO_FAULT.id() + "` says why";
        } else {
            reason = subject.isAlone()
                    ? "nothing that the station did showed it"
                    : "no frame showed it for this protocol";
        }
        return new Finding(rule, statement, Finding.Status.NOT_APPLICABLE, reason);
    }
}
