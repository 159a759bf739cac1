package org.rollcall.conformance.suite;

import java.util.List;
import org.rollcall.host.capture.CapturedFrame;

/**
 * How one rule fared.
 *
 * @param detail what went wrong, or why the rule does not apply; if it passed, what it measured or nothing
 * @param air if it failed, the frames of its case or network
 */
public record Finding(String rule, String statement, Status status, String detail, List<CapturedFrame> air) {
    public Finding(String rule, String statement, Status status, String detail) {
        this(rule, statement, status, detail, List.of());
    }

    /** The three ends that a rule can come to. */
    public enum Status {
        PASSED,
        FAILED,
        NOT_APPLICABLE
    }

    /** Runs a case. Whatever it throws is a failure of the rule. */
    static Finding of(String rule, String statement, Runnable test) {
        try {
            test.run();
            return new Finding(rule, statement, Status.PASSED, "");
        } catch (RuntimeException e) {
            return new Finding(
                    rule,
                    statement,
                    CaseFailure.showsNothing(e) ? Status.NOT_APPLICABLE : Status.FAILED,
                    CaseFailure.describe(e));
        }
    }
}
