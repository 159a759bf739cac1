package org.rollcall.tools.send;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.transfer.Progress;
import org.rollcall.mac.transfer.Recipient;
import org.rollcall.mac.transfer.Recipient.Contact;
import org.rollcall.mac.transfer.Recipients;
import org.rollcall.mac.transfer.Stage;
import org.rollcall.mac.transfer.Trouble;
import org.rollcall.tools.format.Json;
import org.rollcall.tools.listing.Wording;

/**
 * One receiver, as the user is shown it.
 *
 * @param counts whether it decides the exit status
 * @param state a stage, or how contact was lost
 * @param share of the blocks, that it has or does not need
 * @param file the one that the trouble is about, if it is about one
 */
record Standing(
        String name,
        long address,
        boolean counts,
        String state,
        double share,
        long storedFiles,
        long failedFiles,
        Trouble trouble,
        @Nullable String file,
        String text) {

    private static final Pattern NUMBER = Pattern.compile("[0-9]+");

    /** In the order of their names, without the earlier lives of those that restarted. */
    static List<Standing> ofAll(Recipients recipients, Outgoing files) {
        return IntStream.range(0, recipients.size())
                .mapToObj(recipients::get)
                .filter(row -> row.contact() != Contact.REPLACED)
                .map(row -> of(row, recipients.counts(row), files))
                .sorted(Comparator.comparing(Standing::sortKey))
                .toList();
    }

    boolean hasEverything() {
        return state.equals("stored");
    }

    /** Whether the user should hear of it at once. */
    boolean isInTrouble() {
        return List.of("failed", "silent", "stalled", "busy").contains(state);
    }

    /** What would stop another transfer too, and its mend. */
    Optional<String> obstacle() {
        if (state.equals("failed") || state.equals("stalled")) {
            return Optional.of(Wording.shown(name) + " " + text);
        }
        return trouble == Trouble.NONE
                ? Optional.empty()
                : Optional.of("at " + Wording.shown(name) + ", " + Wording.of(trouble));
    }

    /** Puts pi2 before pi10. */
    private String sortKey() {
        return NUMBER.matcher(name)
                .replaceAll(number -> "0".repeat(64 - number.group().length()) + number.group());
    }

    private static Standing of(Recipient row, boolean counts, Outgoing files) {
        Progress progress = row.progress();
        boolean isLost = row.contact() != Contact.HEARD && !progress.stage.isFinal();
        double share = row.contact() == Contact.ABSENT
                ? 0
                : 1
                        - (double) progress.missingBlocks
                                / Math.max(1, files.offer().blocks());
        boolean namesFile = progress.trouble != Trouble.NONE
                && progress.trouble != Trouble.BLOCKS_TOO_LONG
                && progress.detail > 0
                && progress.detail <= files.files();
        String file = namesFile ? files.nameAt(progress.detail - 1) : null;
        return new Standing(
                new String(row.name(), 0, row.nameLength(), StandardCharsets.UTF_8),
                row.address(),
                counts,
                Json.nameOf(isLost ? row.contact() : progress.stage),
                share,
                progress.stage == Stage.STORED ? files.files() : Math.min(progress.storedFiles, files.files()),
                progress.failedFiles,
                progress.trouble,
                file,
                isLost ? lossOf(row.contact(), share) : textOf(progress, file, files));
    }

    private static String lossOf(Contact contact, double share) {
        String at = " at " + (int) (100 * share) + " %";
        return switch (contact) {
            case ABSENT -> "has not answered";
            case STALLED -> "answers, but gets no blocks" + at + "; try a smaller --largest-frame or --rate";
            default -> "fell silent" + at;
        };
    }

    private static String textOf(Progress progress, @Nullable String file, Outgoing files) {
        return switch (progress.stage) {
            case PREPARING -> "is looking at what it has";
            case LISTING -> "is receiving the list";
            case RECEIVING -> "is receiving";
            case CHECKING -> "is checking and storing";
            case BUSY -> "is busy with another sender";
            case STORED -> files.files() == 1 ? "has it" : "has all " + files.files() + " files";
            case FAILED -> failureOf(progress, file, files);
        };
    }

    private static String failureOf(Progress progress, @Nullable String file, Outgoing files) {
        String reason = Wording.of(progress.trouble);
        if (progress.trouble == Trouble.BLOCKS_TOO_LONG) {
            return "failed: " + reason + " (it takes messages of " + progress.detail + " bytes)";
        }
        if (file == null) {
            return "failed: " + reason;
        }
        String others = progress.failedFiles > 1 ? " and " + (progress.failedFiles - 1) + " more" : "";
        boolean isOurs = progress.trouble == Trouble.DAMAGED && files.changed().contains(file);
        return "lacks " + Wording.shown(file) + others + ": "
                + (isOurs ? "it changed while it was being sent; send it again" : reason);
    }
}
