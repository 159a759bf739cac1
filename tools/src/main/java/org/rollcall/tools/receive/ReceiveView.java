package org.rollcall.tools.receive;

import java.util.Map;
import org.rollcall.mac.transfer.FileReceiver;
import org.rollcall.mac.transfer.Offer;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.terminal.Terminal;

/** What {@code receive} prints: a line of results for each file, and notes on each transfer. */
final class ReceiveView implements FolderStore.Listener {
    private static final long VIEW_NANOS = 250_000_000L;

    private final Terminal terminal;
    private final boolean json;
    private final Runnable wake;

    private long transfers;
    private boolean isUnderWay;
    private long viewNanos;

    ReceiveView(Terminal terminal, boolean json, Runnable wake) {
        this.terminal = terminal;
        this.json = json;
        this.wake = wake;
    }

    @Override
    public void onChange() {
        wake.run();
    }

    @Override
    public void onStored(Entry file, boolean isNew) {
        boolean isFolder = file.kind() == Entry.Kind.FOLDER;
        if (json) {
            print(Json.object(
                    "file",
                    file.name() + (isFolder ? "/" : ""),
                    "state",
                    isNew ? "stored" : "present",
                    "bytes",
                    file.bytes(),
                    "sha256",
                    isFolder ? null : file.digest()));
        } else {
            print((isNew ? "stored " : "already has ")
                    + Wording.shown(file.name())
                    + (isFolder ? "/" : " (" + Wording.size(file.bytes()) + ")"));
        }
    }

    @Override
    public void onRefused(String name, String reason) {
        if (json) {
            print(Json.object("file", name, "state", "failed", "message", reason));
        } else {
            print("did not store " + (name.isEmpty() ? "a file whose name is no text" : Wording.shown(name)) + ": "
                    + reason);
        }
    }

    void show(FileReceiver receiver, long nowNanos) {
        Offer offer = receiver.offer();
        Progress progress = receiver.progress();
        if (receiver.transfers() != transfers) {
            transfers = receiver.transfers();
            isUnderWay = true;
            terminal.note("offered " + Wording.shown(Entry.of(offer).name()) + " ("
                    + Wording.size(offer.isList ? offer.bodyBytes : offer.headBytes)
                    + (offer.isList ? " in all)" : ")"));
        }
        if (isUnderWay && (progress.stage.isFinal() || !receiver.hasSender())) {
            isUnderWay = false;
            showEnding(offer, progress);
        } else if (isUnderWay && nowNanos >= viewNanos) {
            viewNanos = nowNanos + VIEW_NANOS;
            terminal.showProgress("receiving", 1 - (double) progress.missingBlocks / Math.max(1, offer.blocks()));
        }
    }

    private void showEnding(Offer offer, Progress progress) {
        terminal.clearProgress();
        if (!progress.stage.isFinal()) {
            terminal.note("the sender has gone; what has come is kept for its next try");
        } else if (progress.stage == Stage.FAILED && progress.trouble == Trouble.DAMAGED && progress.detail == 0) {
            // The protocol itself has ended it, so the store has said nothing.
            onRefused(Entry.of(offer).name(), Wording.of(progress.trouble));
        }
    }

    private void print(Map<String, ?> fields) {
        print(Json.compact(fields));
    }

    private void print(String line) {
        synchronized (terminal) {
            terminal.clearProgress();
            terminal.out().println(line);
            terminal.out().flush();
        }
    }
}
