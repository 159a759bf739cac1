package org.rollcall.conformance.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.conformance.rig.RandomScenario;
import org.rollcall.sim.engine.RandomStream;

/** The suite for a MAC: the timing cases, then the promises and the rules of the air on random networks. */
public final class MacSuite {
    private static final Rule NO_FAULT = new Rule("no-faults", "The MAC throws nothing", "the manual");

    private MacSuite() {}

    public static List<Finding> run(Subject subject, int networks, DoubleConsumer progress) {
        List<Finding> findings = new ArrayList<>();
        TimingCases.ALL.forEach(each -> findings.add(run(subject, each)));
        List<Rule> rules = Stream.of(List.of(NO_FAULT), Promises.ALL, Checker.allRules())
                .flatMap(List::stream)
                .toList();
        Map<String, String> broken = new HashMap<>();
        Set<Rule> checked = new HashSet<>();
        for (int network = 1; network <= networks; network++) {
            String where = "network " + network + ", ";
            RandomStream choices = new RandomStream(RandomStream.derive(subject.seed(), network));
            Finding run = Finding.of(NO_FAULT.id(), NO_FAULT.statement(), () -> {
                Promises promises = Promises.of(subject, RandomScenario.from(choices::nextInt));
                promises.broken().forEach((rule, breach) -> broken.putIfAbsent(rule, where + breach));
                rules.stream().filter(promises::hasChecked).forEach(checked::add);
            });
            checked.add(NO_FAULT);
            if (run.status() == Finding.Status.FAILED) {
                broken.putIfAbsent(NO_FAULT.id(), where + run.detail());
            }
            progress.accept((double) network / networks);
        }
        rules.forEach(rule -> findings.add(findingOf(rule, broken.get(rule.id()), checked.contains(rule))));
        return findings;
    }

    private static Finding run(Subject subject, TimingCases.Case each) {
        if (each.onlyFor() != null && !each.onlyFor().equals(subject.protocol().id())) {
            return new Finding(
                    each.rule(), each.statement(), Finding.Status.NOT_APPLICABLE, "it is for " + each.onlyFor());
        }
        return Finding.of(each.rule(), each.statement(), () -> {
            try (Stage stage = new Stage(subject, each.changes())) {
                each.test().accept(stage);
            }
        });
    }

    private static Finding findingOf(Rule rule, @Nullable String breach, boolean checked) {
        if (breach != null) {
            return new Finding(rule.id(), rule.statement(), Finding.Status.FAILED, breach);
        }
        return checked
                ? new Finding(rule.id(), rule.statement(), Finding.Status.PASSED, "")
                : new Finding(
                        rule.id(),
                        rule.statement(),
                        Finding.Status.NOT_APPLICABLE,
                        "no frame showed it for this protocol");
    }
}
