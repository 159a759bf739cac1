package org.rollcall.conformance.suite;

import org.rollcall.conformance.rig.Faults;
import org.rollcall.host.RunFailure;

/** A case found its rule broken, or could not put it to the test. */
final class CaseFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean proven;

    private CaseFailure(String message, boolean proven) {
        super(message);
        this.proven = proven;
    }

    /** Ends a case that would pass only because nothing happened in it. */
    static void showsNothingUnless(boolean happened, String reason) {
        if (!happened) {
            throw new CaseFailure(reason, false);
        }
    }

    static boolean showsNothing(RuntimeException failure) {
        return failure instanceof CaseFailure breach && !breach.proven;
    }

    static void unless(boolean kept, String expected, Object found) {
        if (!kept) {
            throw new CaseFailure("expected " + expected + "; found " + found, true);
        }
    }

    static void unlessEqual(Object expected, Object found, String what) {
        unless(expected.equals(found), what + " " + expected, found);
    }

    static String describe(RuntimeException failure) {
        return (failure instanceof CaseFailure || failure instanceof RunFailure)
                ? String.valueOf(failure.getMessage())
                : "it threw " + Faults.describe(failure);
    }
}
