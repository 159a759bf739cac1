package org.rollcall.conformance.suite;

import org.rollcall.conformance.rig.Faults;
import org.rollcall.host.RunFailure;

/** A case found its rule broken, or could not put it to the test. */
final class Breach extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean proven;

    private Breach(String message, boolean proven) {
        super(message);
        this.proven = proven;
    }

    /** Ends a case that would pass only because nothing happened in it. */
    static void showsNothingUnless(boolean happened, String reason) {
        if (!happened) {
            throw new Breach(reason, false);
        }
    }

    static boolean showsNothing(RuntimeException failure) {
        return failure instanceof Breach breach && !breach.proven;
    }

    static void unless(boolean kept, String expected, Object found) {
        if (!kept) {
            throw new Breach("expected " + expected + "; found " + found, true);
        }
    }

    static void unlessEqual(Object expected, Object found, String what) {
        unless(expected.equals(found), what + " " + expected, found);
    }

    static String describe(RuntimeException failure) {
        return (failure instanceof Breach || failure instanceof RunFailure)
                ? String.valueOf(failure.getMessage())
                : "it threw " + Faults.describe(failure);
    }
}
