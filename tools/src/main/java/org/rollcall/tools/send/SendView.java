package org.rollcall.tools.send;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.format.Table;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.terminal.Terminal;

/** What {@code send} shows while it works, and its results. */
final class SendView {
    /** The view is redrawn in place, so it must fit the smallest usual window. */
    private static final int MOST_LINES = 20;

    private static final int MOST_COLUMNS = 79;
    private static final int MOST_NAME_COLUMNS = 20;

    private final Outgoing files;
    private final Terminal terminal;

    /** By address: the trouble that the user has been told of. */
    private final Map<Long, String> told = new HashMap<>();

    SendView(Outgoing files, Terminal terminal) {
        this.files = files;
        this.terminal = terminal;
    }

    String subject() {
        return (files.files() == 1 ? Wording.shown(files.nameAt(0)) : files.files() + " files") + " ("
                + Wording.size(files.bytes()) + ")";
    }

    void showProgress(List<Standing> receivers, long bytesPerSecond) {
        for (Standing receiver : receivers) {
            if (receiver.isInTrouble() && !receiver.state().equals(told.put(receiver.address(), receiver.state()))) {
                terminal.warn(Wording.shown(receiver.name()) + " " + receiver.text());
            }
        }
        if (terminal.isInteractive()) {
            terminal.showView(viewOf(receivers, bytesPerSecond));
        }
    }

    static List<String> viewOf(List<Standing> receivers, long bytesPerSecond) {
        double share = receivers.stream()
                .filter(receiver -> !receiver.isInTrouble() && receiver.address() != Address.NONE)
                .mapToDouble(Standing::share)
                .min()
                .orElse(0);
        long done = receivers.stream().filter(Standing::hasEverything).count();
        List<String> lines = new ArrayList<>();
        lines.add(Terminal.bar(share) + "  " + Wording.size(bytesPerSecond) + "/s  "
                + (receivers.isEmpty() ? "waiting for receivers" : done + " of " + receivers.size() + " done"));
        int width = receivers.stream()
                .mapToInt(receiver -> Wording.shown(receiver.name()).length())
                .reduce(1, (a, b) -> Math.min(MOST_NAME_COLUMNS, Math.max(a, b)));
        List<Standing> ordered = new ArrayList<>(receivers);
        if (receivers.size() > MOST_LINES) {
            ordered.sort(Comparator.comparing(Standing::hasEverything).thenComparing(Standing::share));
        }
        for (Standing receiver : ordered.subList(0, Math.min(MOST_LINES, ordered.size()))) {
            lines.add(cut(
                    String.format(
                            "%-" + width + "s %3d %%  %s",
                            cut(Wording.shown(receiver.name()), width),
                            (int) (100 * receiver.share()),
                            receiver.text()),
                    MOST_COLUMNS));
        }
        if (receivers.size() > MOST_LINES) {
            lines.add("and " + (receivers.size() - MOST_LINES) + " more, which are further on");
        }
        return lines;
    }

    void printText(List<Standing> receivers, long nanos) {
        if (!receivers.isEmpty()) {
            Table table = new Table(2);
            for (Standing receiver : receivers) {
                table.row(
                        Wording.shown(receiver.name()), receiver.text() + (receiver.counts() ? "" : " (not expected)"));
            }
            table.print(terminal.out());
        }
        long done = receivers.stream().filter(Standing::hasEverything).count();
        terminal.out()
                .printf(
                        "%s stored and checked at %d of %s in %.1f s%n",
                        subject(), done, Wording.count(receivers.size(), "receiver"), nanos / 1e9);
    }

    void printJson(List<Standing> receivers, long nanos, boolean isComplete, long sentBlocks) {
        Json.writeDocument(
                terminal.out(),
                Json.object(
                        "complete", isComplete,
                        "files", files.files(),
                        "bytes", files.bytes(),
                        "elapsed_s", Json.seconds(nanos / 1_000_000 * 1_000_000),
                        "blocks", files.offer().blocks(),
                        "blocks_sent", sentBlocks,
                        "changed", files.changed(),
                        "receivers", receivers.stream().map(SendView::jsonOf).toList()));
    }

    private static Map<String, ?> jsonOf(Standing receiver) {
        return Json.object(
                "name", receiver.name(),
                "address", receiver.address() == Address.NONE ? null : Addresses.format(receiver.address()),
                "counts", receiver.counts(),
                "state", receiver.state(),
                "files_stored", receiver.storedFiles(),
                "files_failed", receiver.failedFiles(),
                "trouble", receiver.trouble() == Trouble.NONE ? null : Json.nameOf(receiver.trouble()),
                "file", receiver.file(),
                "message", receiver.text());
    }

    /** A character beyond Latin and Cyrillic may take two columns, and a line that wraps would spoil the redrawing. */
    private static String cut(String text, int columns) {
        int used = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            used += text.codePointAt(at) < 0x1100 ? 1 : 2;
            if (used > columns) {
                return text.substring(0, at);
            }
        }
        return text;
    }
}
