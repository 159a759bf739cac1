package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.host.RandomStream;
import org.rollcall.mac.host.Claim;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.sim.scenario.Setup;

/** The suite for a MAC: the timing cases, then the promises and the rules of the air on one clean and many random networks. */
public final class MacSuite {
    private static final Rule NO_FAULT = new Rule("no-faults", "The MAC throws nothing", "the manual");

    private final StationUnderTest subject;
    private final Map<String, String> broken = new HashMap<>();
    private final Set<Rule> checked = new HashSet<>();
    private final List<Rule> networkRules;

    private final StationWatchdog watchdog;

    /** The rule in whose case the station was lost. */
    private String lastRule = "";

    private int networksRun;

    private MacSuite(StationUnderTest given) {
        watchdog = new StationWatchdog(given.fleet());
        subject = new StationUnderTest(watchdog, given.protocol(), given.claim(), given.seed(), given.isAlone());
        networkRules = Stream.of(
                        List.of(NO_FAULT),
                        Promises.ALL,
                        Checker.rulesFor(subject.protocol().id()))
                .flatMap(List::stream)
                .toList();
    }

    public static List<Finding> run(StationUnderTest subject, int networks, DoubleConsumer progress) {
        MacSuite suite = new MacSuite(subject);
        List<Finding> findings = new ArrayList<>();
        TimingCases.ALL.forEach(each -> findings.add(suite.run(each)));
        findings.add(suite.attempt(
                "claim", "With no loss, a lone member gets the claim that the protocol declares", suite::checkClaim));
        findings.add(suite.searchDelay());
        for (int network = 0; network <= networks && !suite.watchdog.isLost(); network++) {
            RandomStream choices = new RandomStream(RandomStream.derive(subject.seed(), network));
            suite.run("network " + network + ", ", network == 0 ? cleanCell() : RandomScenario.from(choices::nextInt));
            progress.accept((double) network / Math.max(1, networks));
        }
        suite.networkRules.forEach(rule -> findings.add(suite.findingOf(rule)));
        return findings;
    }

    /** Everyone contends, and hears everyone else, so that carrier sense and the NAV can be checked. */
    private static Scenario cleanCell() {
        Setup setup = new Setup(4);
        setup.mac.rtsThresholdBytes = 200;
        setup.members = List.of(0, 1, 2, 3);
        for (int station = 0; station < 4; station++) {
            setup.flow(station, Setup.GROUP, 100, Setup.saturated(10));
            setup.flow(station, new Destination.Next(), 100 * (station + 1), Setup.saturated(10));
        }
        return setup.scenario();
    }

    private Finding searchDelay() {
        String statement = "On 802.11a, the latency that it bears beyond the turnaround";
        StringBuilder borne = new StringBuilder();
        Finding search = attempt("delay", statement, () -> borne.append(DelaySearch.describe(subject)));
        return search.status() == Finding.Status.PASSED
                ? new Finding(search.rule(), statement, search.status(), borne.toString())
                : search;
    }

    private void checkClaim() {
        Setup setup = new Setup(2).flow(0, Setup.GROUP, 100, Setup.saturated(10));
        // There is one member, since in some protocols two spoil each other's answers, or one stands for both.

        Scenario scenario = setup.scenario();
        Map<Claim, Long> claims = Simulation.run(scenario, subject.protocol(), subject.fleet(), Observers.NONE)
                .total()
                .outcomes();
        CaseFailure.unless(claims.getOrDefault(subject.claim(), 0L) == 10, "10 claims of " + subject.claim(), claims);
    }

    private Finding run(TimingCases.Case each) {
        if (each.onlyFor() != null && !each.onlyFor().equals(subject.protocol().id())) {
            return new Finding(
                    each.rule(), each.statement(), Finding.Status.NOT_APPLICABLE, "it is for " + each.onlyFor());
        }
        return attempt(each.rule(), each.statement(), () -> each.test().accept(new TestBench(subject, each.changes())));
    }

    private void run(String where, Scenario scenario) {
        Finding run = attempt(NO_FAULT.id(), NO_FAULT.statement(), () -> {
            Promises promises = Promises.of(subject, scenario);
            promises.broken().forEach((rule, breach) -> broken.putIfAbsent(rule, where + breach));
            networkRules.stream().filter(promises::hasChecked).forEach(checked::add);
        });
        checked.add(NO_FAULT);
        networksRun += run.status() == Finding.Status.PASSED ? 1 : 0;
        if (run.status() == Finding.Status.FAILED) {
            broken.putIfAbsent(NO_FAULT.id(), where + run.detail());
        }
    }

    private Finding attempt(String rule, String statement, Runnable test) {
        if (watchdog.isLost()) {
            return notShown(rule, statement);
        }
        lastRule = rule;
        Finding finding = Finding.of(rule, statement, test);
        watchdog.settle();
        return finding;
    }

    private Finding findingOf(Rule rule) {
        String breach = broken.get(rule.id());
        if (breach != null) {
            return new Finding(rule.id(), rule.statement(), Finding.Status.FAILED, breach);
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
