package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** For each rule, how often it was checked, and how often the capture could not show it. */
public final class Verdicts {
    /**
     * One rule's totals.
     *
     * @param reason the commonest reason for not checking, or why there was nothing to check
     */
    public record Total(
            Rule rule,
            long checked,
            long violations,
            long notChecked,
            @Nullable String reason) {}

    private static final class Counts {
        final boolean isIgnored;
        final Map<String, long[]> skipped = new HashMap<>();
        long checked;
        long violations;

        Counts(boolean isIgnored) {
            this.isIgnored = isIgnored;
        }

        void skip(String reason) {
            skipped.computeIfAbsent(isIgnored ? "ignored" : reason, absent -> new long[1])[0]++;
        }
    }

    private final List<Rule> rules;

    /** Each rule is a constant. */
    private final IdentityHashMap<Rule, Counts> counts = new IdentityHashMap<>();

    private final Consumer<Violation> violations;

    private ObjLongConsumer<Rule> onChecked = (rule, frame) -> {};
    private boolean mixedProtocols;
    private boolean hasJudged;

    Verdicts(List<Rule> rules, Set<String> ignored, Consumer<Violation> violations) {
        this.rules = rules.stream().distinct().toList();
        this.violations = violations;
        rules.forEach(rule -> counts.put(rule, new Counts(ignored.contains(rule.id()))));
    }

    List<Total> totals() {
        return rules.stream().map(rule -> total(rule, countsOf(rule))).toList();
    }

    void setMixedProtocols(boolean mixed) {
        mixedProtocols = mixed;
    }

    void setOnChecked(ObjLongConsumer<Rule> listener) {
        onChecked = listener;
    }

    /** Whether any rule has been held against any frame, even one that is not reported. */
    boolean hasJudged() {
        return hasJudged;
    }

    /** Returns whether the rule was kept. The message is made only for a violation. */
    boolean judge(Rule rule, ObservedFrame frame, boolean kept, Supplier<String> message) {
        Counts of = countsOf(rule);
        if (of.isIgnored) {
            hasJudged = true;
            of.skip("ignored");
            return kept;
        }
        boolean isVoid = frame.isFromPacketRadio && Rules.VOID_ON_PACKET_RADIO.contains(rule);
        String excuse = isVoid ? Context.PACKET_RADIO : kept ? null : excuseFor(rule, frame);
        if (excuse != null) {
            of.skip(excuse);
            return false;
        }
        hasJudged = true;
        of.checked++;
        onChecked.accept(rule, frame.number);
        if (!kept) {
            of.violations++;
            violations.accept(new Violation(frame.number, rule.id(), message.get()));
        }
        return kept;
    }

    /** A breach counts only if it is proven; otherwise the rule goes unchecked, for this reason. */
    void judge(Rule rule, ObservedFrame frame, boolean kept, Supplier<String> message, boolean proven, String reason) {
        if (kept || proven) {
            judge(rule, frame, kept, message);
        } else {
            skip(rule, reason);
        }
    }

    void skip(Rule rule, String reason) {
        countsOf(rule).skip(reason);
    }

    private Counts countsOf(Rule rule) {
        return requireNonNull(counts.get(rule));
    }

    private @Nullable String excuseFor(Rule rule, ObservedFrame frame) {
        if (mixedProtocols && !Rules.ALL.contains(rule)) {
            return "stations run different protocols, and may misread each other's exchanges";
        }
        boolean isRelaxed =
                Rules.RELAXED_IN_TXOP.contains(rule) || (rule.equals(Rules.DURATION) && frame.mayReserveTxop());
        return frame.mayBeInTxop && isRelaxed ? Context.MAYBE_TXOP : frame.doubt;
    }

    private static Total total(Rule rule, Counts of) {
        String reason = new TreeMap<>(of.skipped)
                .entrySet().stream()
                        .max(Comparator.comparingLong(entry -> entry.getValue()[0]))
                        .map(Map.Entry::getKey)
                        .orElse(of.checked == 0 ? "no frame that it applies to" : null);
        return new Total(
                rule,
                of.checked,
                of.violations,
                of.skipped.values().stream().mapToLong(count -> count[0]).sum(),
                reason);
    }
}
