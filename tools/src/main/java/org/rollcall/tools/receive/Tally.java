package org.rollcall.tools.receive;

import java.io.IOException;
import java.nio.file.Files;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.listing.Entry;
import org.rollcall.tools.listing.Listing;
import org.rollcall.tools.listing.Wording;
import org.rollcall.tools.scenario.BadInput;

/** How a transfer stands. The worker writes it, and the station's thread reads it. */
final class Tally implements Commits.Listener {
    /** Java gives no error number, so a failure with less room than this left is put down to a full disk. */
    private static final long FULL_BYTES = 1 << 17;

    private final Folder folder;
    private final String label;
    private final FolderStore.Listener listener;
    private final Progress progress = new Progress();

    Tally(Folder folder, String label, FolderStore.Listener listener) {
        this.folder = folder;
        this.label = label;
        this.listener = listener;
    }

    synchronized void copyTo(Progress other) {
        other.copyFrom(progress);
    }

    synchronized Stage stage() {
        return progress.stage;
    }

    /** An ending stands. */
    void setStage(Stage stage) {
        synchronized (this) {
            progress.stage = progress.stage.isFinal() ? progress.stage : stage;
        }
        listener.onChange();
    }

    /** Every entry has been dealt with. */
    synchronized void finish(long entries) {
        setStage(progress.storedFiles == entries ? Stage.STORED : Stage.FAILED);
    }

    /** The whole transfer cannot go on. */
    void fail(IOException failure) {
        Trouble trouble = troubleOf(failure);
        synchronized (this) {
            if (progress.stage.isFinal()) {
                return;
            }
            progress.fail(trouble);
        }
        listener.onRefused(label, reasonOf(trouble, failure));
        listener.onChange();
    }

    void refuse(long index, Entry entry, IOException failure) {
        Trouble trouble = troubleOf(failure);
        synchronized (this) {
            if (progress.failedFiles++ == 0 && !progress.stage.isFinal()) {
                progress.trouble = trouble;
                progress.detail = index + 1;
            }
        }
        listener.onRefused(entry.name(), reasonOf(trouble, failure));
    }

    @Override
    public void onStored(Commits.Checked file) {
        synchronized (this) {
            progress.storedFiles++;
        }
        listener.onStored(file.entry(), file.finished() != null || file.entry().kind() == Entry.Kind.FOLDER);
    }

    @Override
    public void onFailed(Commits.Checked file, IOException failure) throws IOException {
        refuse(file.index(), file.entry(), failure);
        if (file.finished() != null) {
            Files.deleteIfExists(file.finished());
        }
    }

    private Trouble troubleOf(IOException failure) {
        if (failure instanceof Refused refused) {
            return refused.trouble;
        }
        if (failure instanceof Listing.Malformed) {
            return Trouble.UNWANTED;
        }
        boolean isFull = String.valueOf(failure.getMessage()).matches("(?s).*(No space left|quota exceeded).*")
                || (Files.isWritable(folder.root()) && folder.freeBytes() < FULL_BYTES);
        return isFull ? Trouble.NO_SPACE : Trouble.CANNOT_WRITE;
    }

    private static String reasonOf(Trouble trouble, IOException failure) {
        return trouble == Trouble.CANNOT_WRITE ? "cannot write it: " + BadInput.describe(failure) : Wording.of(trouble);
    }
}
