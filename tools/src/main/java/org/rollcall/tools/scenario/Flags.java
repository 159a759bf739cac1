package org.rollcall.tools.scenario;

import java.time.Duration;

/** Reads the values of flags as scenarios read theirs. */
public final class Flags {
    private Flags() {}

    /** A time of at least a second, or {@code none}. */
    public static Duration timeout(String flag, String text) {
        Setting setting = new Setting("", new Tree.Scalar(flag, text, false));
        return Duration.ofNanos(setting.is("none") ? Long.MAX_VALUE : setting.nanos(1_000_000_000, "none, or 1 s"));
    }
}
