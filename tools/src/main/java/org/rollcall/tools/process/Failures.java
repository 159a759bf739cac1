package org.rollcall.tools.process;

import org.rollcall.host.RunFailure;
import org.rollcall.tools.scenario.BadInput;

/** Puts the failure of one run among many into a line. */
public final class Failures {

    private Failures() {}

    public static String reasonOf(Throwable failure) {
        if (failure instanceof BadInput || failure instanceof RunFailure) {
            return String.valueOf(failure.getMessage());
        }
        StackTraceElement[] places = failure.getStackTrace();
        return failure instanceof OutOfMemoryError
                ? "out of memory; lower --jobs, or allow more with ROLLCALL_JAVA_OPTS=-Xmx8g"
                : failure + (places.length == 0 ? "" : " at " + places[0]);
    }
}
