package org.rollcall.tools.terminal;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;

/** A command's two outputs: results on one, and notes, warnings and progress on the other. */
public final class Terminal {
    private static final int BAR_WIDTH = 20;

    /** The launcher sets this, since Java 17 cannot tell whether standard error alone is a terminal. */
    private final boolean interactive = Boolean.getBoolean("rollcall.terminal");

    private final PrintWriter out;
    private final PrintWriter err;

    private String shown = "";
    private int viewLines;

    public Terminal(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public PrintWriter out() {
        return out;
    }

    /** The same output, for long results that are all printable ASCII and hold no text of a user's. */
    public OutputStream asciiOut() {
        return new OutputStream() {
            @Override
            public void write(int character) {
                out.write(character);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                PlainTextWriter.writeAscii(out, bytes, offset, length);
            }
        };
    }

    public boolean isInteractive() {
        return interactive;
    }

    public synchronized void note(String text) {
        clearProgress();
        err.println("rollcall: " + text);
        err.flush();
    }

    public void warn(String text) {
        note("warning: " + text);
    }

    public synchronized void showProgress(String label, double share) {
        if (interactive) {
            show(label + " " + bar(share));
        }
    }

    public static String bar(double share) {
        int filled = (int) (share * BAR_WIDTH);
        return "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * share) + " %";
    }

    /** Draws lines over the last ones that it drew. */
    public synchronized void showView(List<String> lines) {
        clearProgress();
        lines.forEach(err::println);
        err.flush();
        viewLines = lines.size();
    }

    public synchronized void clearProgress() {
        show("");
        if (viewLines > 0) {
            // Up by so many lines, and erase all below.
            PlainTextWriter.steer(err, "\033[" + viewLines + "F\033[J");
            viewLines = 0;
        }
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            PlainTextWriter.steer(err, "\r");
            err.print(line + " ".repeat(Math.max(0, shown.length() - line.length())));
            PlainTextWriter.steer(err, line.isEmpty() ? "\r" : "");
            err.flush();
            shown = line;
        }
    }
}
