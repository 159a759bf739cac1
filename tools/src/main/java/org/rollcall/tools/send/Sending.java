package org.rollcall.tools.send;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.rollcall.host.RunFailure;
import org.rollcall.host.link.HostLink;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.mac.Station;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.multicast.rollcall.Rollcall;
import org.rollcall.mac.transfer.FileSender;
import org.rollcall.tools.listing.Stations;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** One run of {@code send}. */
public final class Sending {
    public static final int MOST_RECEIVERS = 250;

    /** Room for receivers that restart, whose old lives are listed until they have been silent for a while. */
    private static final int MOST_LIVES = 256;

    private static final int QUEUE_BLOCKS = 1024;
    private static final int QUEUE_OTHERS = 8;
    private static final int MOST_NAMES_IN_A_FAILURE = 5;
    private static final long VIEW_NANOS = 250_000_000L;
    private static final long HINT_NANOS = 3_000_000_000L;
    private static final String HINT =
            "check that `rollcall receive` runs there, on the same network and with the same key";

    /**
     * What to send, and to whom.
     *
     * @param patienceNanos how long to wait for a receiver that is absent or silent
     */
    public record Request(List<Path> paths, List<String> expected, long patienceNanos, boolean json) {}

    private final HostLink link;
    private final Outgoing files;
    private final FileSender sender;
    private final SendView view;
    private final Terminal terminal;
    private final Interruption interruption;

    private long startNanos;
    private long viewNanos;
    private long viewedBlocks;
    private long bytesPerSecond;
    private boolean hasHinted;

    private Sending(Request request, HostLink link, Outgoing files, Terminal terminal, Interruption interruption) {
        this.link = link;
        this.files = files;
        this.terminal = terminal;
        this.interruption = interruption;
        files.offer().transfer = new SecureRandom().nextInt();
        sender = new FileSender(files.offer(), files, MOST_LIVES, QUEUE_BLOCKS, request.patienceNanos());
        if (request.expected().size() > MOST_RECEIVERS) {
            throw new BadInput("--expect: one sender serves at most " + MOST_RECEIVERS + " receivers; send in turns");
        }
        request.expected().forEach(name -> sender.expect(name.getBytes(StandardCharsets.UTF_8)));
        view = new SendView(files, terminal);
    }

    /** Prints the results, and then throws a {@link RunFailure} unless everyone who counts has every file */
    public static void run(Request request, LinkSettings settings, Terminal terminal) {
        try (Interruption interruption = new Interruption()) {
            // Reading the files and opening the link are most of the time to start, so they go side by side.
            CompletableFuture<Outgoing> listed = CompletableFuture.supplyAsync(
                    () -> list(request.paths(), terminal, interruption), Sending::startInBackground);
            try (HostLink link = HostLink.open(settings, HostLink.randomAddress(), terminal::warn);
                    Outgoing files = listed.join()) {
                interruption.onRequest(link::wake);
                new Sending(request, link, files, terminal, interruption).send(request.json());
            }
        }
    }

    private static void startInBackground(Runnable work) {
        Thread thread = new Thread(work, "rollcall-list");
        thread.setDaemon(true);
        thread.start();
    }

    private static Outgoing list(List<Path> paths, Terminal terminal, Interruption interruption) {
        if (terminal.isInteractive()) {
            terminal.showView(List.of("reading the files for their checksums"));
        }
        try {
            return new Outgoing(paths, terminal::warn, interruption::isRequested);
        } catch (CancellationException e) {
            throw new RunFailure("interrupted", e);
        } finally {
            terminal.clearProgress();
        }
    }

    private void send(boolean json) {
        Station station = Stations.start(link, QUEUE_BLOCKS + QUEUE_OTHERS, MOST_LIVES, sender);
        startNanos = link.nowNanos();
        viewNanos = startNanos;
        sender.start(station, Rollcall.streamBytes(link.largestFrameBytes()), startNanos);
        link.run(this::onWake);
        terminal.clearProgress();
        List<Standing> receivers = Standing.ofAll(sender.recipients(), files);
        boolean isComplete = sender.recipients().allHaveEverything();
        long nanos = link.nowNanos() - startNanos;
        if (json) {
            view.printJson(receivers, nanos, isComplete, sender.sentBlocks());
        } else {
            view.printText(receivers, nanos);
        }
        terminal.out().flush();
        if (!isComplete) {
            throw new RunFailure(failureOf(receivers));
        }
    }

    private long onWake(long nowNanos) {
        if (interruption.isRequested()) {
            sender.end();
        }
        long dueNanos = sender.poll(nowNanos);
        if (sender.isDone()) {
            link.leave();
        } else if (nowNanos >= viewNanos + VIEW_NANOS) {
            show(nowNanos);
        }
        return Math.min(dueNanos, viewNanos + VIEW_NANOS);
    }

    private void show(long nowNanos) {
        if (viewNanos == startNanos) {
            terminal.note("sending " + view.subject() + " on " + link.describe());
        }
        double bytes = (double) (sender.sentBlocks() - viewedBlocks) * files.offer().blockBytes;
        bytesPerSecond += (long) (bytes * 1e9 / (nowNanos - viewNanos) - bytesPerSecond) / 4;
        viewedBlocks = sender.sentBlocks();
        viewNanos = nowNanos;
        List<Standing> receivers = Standing.ofAll(sender.recipients(), files);
        if (!hasHinted && nowNanos - startNanos >= HINT_NANOS && isNobodyHeard(receivers)) {
            hasHinted = true;
            terminal.note("no receiver has answered yet; " + HINT);
        }
        view.showProgress(receivers, bytesPerSecond);
    }

    private String failureOf(List<Standing> receivers) {
        if (interruption.isRequested()) {
            return "interrupted; send again to resume";
        }
        if (sender.hasFailed()) {
            return files.changed().isEmpty()
                    ? "the link's frames are too short for a block; give a larger --largest-frame"
                    : view.subject() + " changed while it was being sent; send it again when nothing writes to it";
        }
        if (isNobodyHeard(receivers)) {
            return "no receiver answered; " + HINT;
        }
        List<Standing> lacking = receivers.stream()
                .filter(receiver -> receiver.counts() && !receiver.hasEverything())
                .toList();
        if (lacking.isEmpty()) {
            return "more than " + MOST_RECEIVERS
                    + " receivers answered, and some were not served; name them with --expect";
        }
        return shortfallOf(lacking);
    }

    /** Sending again mends only a loss of contact, so a receiver that needs more than that has the last word. */
    static String shortfallOf(List<Standing> lacking) {
        String names = lacking.stream()
                .limit(MOST_NAMES_IN_A_FAILURE)
                .map(receiver -> Wording.shown(receiver.name()))
                .collect(Collectors.joining(", "));
        String mend = lacking.stream()
                .flatMap(receiver -> receiver.obstacle().stream())
                .findFirst()
                .orElse("send again to resume");
        return "not everything is at " + names + (lacking.size() > MOST_NAMES_IN_A_FAILURE ? " and others" : "") + "; "
                + mend;
    }

    private static boolean isNobodyHeard(List<Standing> receivers) {
        return receivers.stream().allMatch(receiver -> receiver.address() == Address.NONE);
    }
}
