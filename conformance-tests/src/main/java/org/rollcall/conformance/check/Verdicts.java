package org.rollcall.conformance.check;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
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
        long checked;
        long violations;
        final Map<String, Long> skipped = new TreeMap<>();
    }

    private final Map<Rule, Counts> counts = new LinkedHashMap<>();
    private final Set<String> ignored;
    private final Consumer<Violation> violations;

    private ObjLongConsumer<Rule> onChecked = (rule, frame) -> {};
    private boolean mixedProtocols;
    private boolean hasJudged;

    Verdicts(List<Rule> rules, Set<String> ignored, Consumer<Violation> violations) {
        this.ignored = ignored;
        this.violations = violations;
        rules.forEach(rule -> counts.put(rule, new Counts()));
    }

    List<Total> totals() {
        return counts.entrySet().stream()
                .map(entry -> total(entry.getKey(), entry.getValue()))
                .toList();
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
        if (ignored.contains(rule.id())) {
            hasJudged = true;
            skip(rule, "ignored");
            return kept;
        }
        boolean isVoid = frame.isFromPacketRadio && Rules.VOID_ON_PACKET_RADIO.contains(rule);
        String excuse = isVoid ? Context.PACKET_RADIO : kept ? null : excuseFor(rule, frame);
        if (excuse != null) {
            skip(rule, excuse);
            return false;
        }
        hasJudged = true;
        Counts of = requireNonNull(counts.get(rule));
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
        requireNonNull(counts.get(rule)).skipped.merge(ignored.contains(rule.id()) ? "ignored" : reason, 1L, Long::sum);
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
        String reason = of.skipped.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(of.checked == 0 ? "no frame that it applies to" : null);
        return new Total(
                rule,
                of.checked,
                of.violations,
                of.skipped.values().stream().mapToLong(Long::longValue).sum(),
                reason);
    }
}
