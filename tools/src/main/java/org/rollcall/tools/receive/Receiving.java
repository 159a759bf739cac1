package org.rollcall.tools.receive;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.rollcall.host.RunFailure;
import org.rollcall.host.link.HostLink;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.tools.listing.Sha256;
import org.rollcall.tools.listing.Stations;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;

/** One run of {@code receive}. */
public final class Receiving {
    private static final int QUEUE = 8;

    /** Senders that it has answered. */
    private static final int NEIGHBORS = 16;

    private static final int CHECK_BYTES = 1 << 16;
    private static final int SYNC_THREADS = 16;
    private static final long CLOSING_SECONDS = 10;

    /**
     * Where to receive, and how.
     *
     * @param once whether to end after the first transfer that comes to an end
     */
    public record Request(Path folder, String name, boolean overwrites, boolean once, boolean json) {}

    private final Request request;
    private final HostLink link;
    private final FileReceiver receiver;
    private final ReceiveView view;
    private final Interruption interruption;
    private volatile boolean hasBegun;

    private Receiving(
            Request request, HostLink link, FolderStore.Settings store, Terminal terminal, Interruption stop) {
        this.request = request;
        this.link = link;
        interruption = stop;
        view = new ReceiveView(terminal, request.json(), link::wake);
        receiver = new FileReceiver(
                request.name().getBytes(StandardCharsets.UTF_8),
                new FolderStore(request.folder(), store, view),
                new Sha256(),
                Stations.messageBytes(link),
                CHECK_BYTES);
    }

    /** Throws a {@link RunFailure} if it was to receive once, and does not have every file of that transfer */
    public static void run(Request request, LinkSettings settings, Terminal terminal) {
        ExecutorService worker = Executors.newSingleThreadExecutor();
        ExecutorService syncers = Executors.newFixedThreadPool(SYNC_THREADS);
        try (Interruption interruption = new Interruption();
                HostLink link = HostLink.open(settings, HostLink.randomAddress(), terminal::warn)) {
            makeFolder(request.folder());
            interruption.onRequest(link::leave);
            FolderStore.Settings store = new FolderStore.Settings(request.overwrites(), worker, syncers);
            Receiving receiving = new Receiving(request, link, store, terminal, interruption);
            try {
                receiving.receive(terminal);
            } finally {
                await(worker);
                syncers.shutdown();
            }
            interruption.excuse();
        }
    }

    private void receive(Terminal terminal) {
        receiver.start(Stations.start(link, QUEUE, NEIGHBORS, receiver));
        terminal.note(request.name() + " is ready to receive into "
                + Wording.shown(request.folder().toString()) + " on " + link.describe());
        WarmUp.start(() -> hasBegun);
        link.run(this::onWake);
        receiver.leave();
        terminal.clearProgress();
        if (request.once() && receiver.progress().stage != Stage.STORED) {
            interruption.check();
            throw new RunFailure("not every file was stored");
        }
    }

    private long onWake(long nowNanos) {
        long dueNanos = receiver.poll(nowNanos);
        hasBegun = receiver.transfers() > 0;
        view.show(receiver, nowNanos);
        if (request.once() && receiver.progress().stage.isFinal()) {
            receiver.takeNoMore();
            // Until the sender ends, it may not have heard the result.
            if (!receiver.hasSender()) {
                link.leave();
            }
        }
        return dueNanos;
    }

    private static void makeFolder(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInput(folder + ": it is not a folder; give the folder to receive into");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInput(folder + ": cannot make the folder: " + BadInput.describe(e) + "; give another", e);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInput(folder + ": cannot write there; give another folder");
        }
    }

    private static void await(ExecutorService worker) {
        worker.shutdown();
        try {
            worker.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
