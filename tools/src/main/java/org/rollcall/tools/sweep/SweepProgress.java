package org.rollcall.tools.sweep;

import java.util.concurrent.TimeUnit;
import org.rollcall.tools.terminal.Terminal;

/** Shows how far a sweep is, and how long the rest will take at its pace so far. */
final class SweepProgress {
    /** Where standard error is a file, a line is written this often. */
    private static final long NOTE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Terminal terminal;
    private final String unit;
    private final int total;
    private final long startNanos = System.nanoTime();
    private long notedNanos = startNanos;
    private long shownNanos = startNanos;

    SweepProgress(Terminal terminal, int total, String unit) {
        this.terminal = terminal;
        this.unit = unit;
        this.total = total;
    }

    void show(int done) {
        long now = System.nanoTime();
        if (now - shownNanos < REDRAW_NANOS) {
            return;
        }
        shownNanos = now;
        long secondsLeft = done == 0 ? 0 : Math.round((double) (now - startNanos) / 1e9 * (total - done) / done);
        String text = done + " of " + total + " " + unit
                + (done == 0
                        ? ""
                        : ", about " + (secondsLeft < 120 ? secondsLeft + " s" : secondsLeft / 60 + " min") + " left");
        terminal.showProgress(text, (double) done / total);
        if (!terminal.isInteractive() && now - notedNanos >= NOTE_NANOS) {
            notedNanos = now;
            terminal.note(text);
        }
    }
}
