package org.rollcall.sim.audit;

import io.netty.util.collection.IntObjectHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.result.MessageReport;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.result.Transfer;
import org.rollcall.sim.traffic.Source;

/** What is known of one flow: its sums, and what has to be kept for each of its senders. */
final class FlowScore {
    /**
     * The measured time must be this many times the mean latency. Filling an empty queue lowers that mean by about
     * latency / (2 * time), which is then little over 1 %.
     */
    private static final int LATENCIES_A_RUN = 40;

    /** One sender's part. */
    static final class Sender {
        final Backlog backlog = new Backlog();
        final Goodput goodput;
        final Holders holders = new Holders();

        /** Whether it ended the run with a backlog. */
        boolean isBehind;

        Sender(long warmUpNanos) {
            goodput = new Goodput(warmUpNanos);
        }
    }

    final Tally tally;

    private final String name;
    private final List<Source> sources;
    private final long warmUpNanos;
    private final boolean isSaturated;
    private final boolean hasEnd;
    private final IntObjectHashMap<Sender> senders = new IntObjectHashMap<>();

    private long firstOfferNanos = Long.MAX_VALUE;
    private long lastEndNanos;
    private long oldestUnfinishedNanos = Long.MAX_VALUE;

    /** @param sources none for the messages of real programs */
    FlowScore(String name, List<Source> sources, long warmUpNanos, Tally tally) {
        this.name = name;
        this.sources = sources;
        this.warmUpNanos = warmUpNanos;
        this.tally = tally;
        isSaturated = sources.stream().anyMatch(Source::isSaturated);
        hasEnd = sources.stream().anyMatch(Source::hasEnd);
    }

    Sender senderOf(MessageHistory message) {
        Sender sender = senders.get(message.origin.sender());
        if (sender == null) {
            sender = new Sender(warmUpNanos);
            senders.put(message.origin.sender(), sender);
        }
        return sender;
    }

    /** These are all that one sender holds when the run ends, the oldest first. */
    void onUnfinished(List<MessageHistory> messages, long endNanos) {
        Sender sender = senderOf(messages.get(0));
        sender.isBehind = !isSaturated && sender.backlog.isMadeOf(messages, endNanos);
    }

    /** For every message, in the warm-up too. */
    void add(MessageHistory message, Sender sender, Receipts receipts, int reached) {
        firstOfferNanos = Math.min(firstOfferNanos, message.offeredNanos);
        if (message.state == MessageReport.State.PENDING) {
            oldestUnfinishedNanos = Math.min(oldestUnfinishedNanos, message.offeredNanos);
        } else {
            lastEndNanos = Math.max(lastEndNanos, message.endNanos);
            sender.backlog.onEnded(message);
        }
        if (message.state != MessageReport.State.REFUSED) {
            sender.goodput.add(message, receipts, reached);
        }
        if (hasEnd) {
            sender.holders.add(message, receipts);
        }
    }

    /** Summed in the order of the stations, so that it is the same to the last digit in every run. */
    double goodputBits() {
        return senders.keySet().stream()
                .sorted()
                .map(senders::get)
                .mapToDouble(sender -> sender.goodput.measuredBits(isSaturated || sender.isBehind))
                .reduce(0, Double::sum);
    }

    /** Whether its latency depends on when the run ended. With none measured, the oldest message's wait stands in. */
    boolean isTooShort(long endNanos) {
        if (senders.isEmpty() || hasFinished(endNanos)) {
            return false;
        }
        double latencyNanos = tally.latency.isEmpty()
                ? (double) Math.max(0, endNanos - oldestUnfinishedNanos)
                : tally.latency.meanNanos();
        return latencyNanos * LATENCIES_A_RUN > (double) (endNanos - Math.max(warmUpNanos, firstOfferNanos));
    }

    RunResult.FlowResult result(long endNanos) {
        return new RunResult.FlowResult(
                name, tally.measures(goodputBits(), endNanos - warmUpNanos, isTooShort(endNanos)), transfer(endNanos));
    }

    private @Nullable Transfer transfer(long endNanos) {
        if (!hasEnd) {
            return null;
        }
        Holders.Census census = new Holders.Census(senders.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().holders)));
        int complete = isAllOffered(endNanos) ? census.completeMembers() : 0;
        if (senders.isEmpty() || !hasFinished(endNanos)) {
            return new Transfer(null, null, census.members(), complete);
        }
        long bits = senders.values().stream()
                .mapToLong(sender -> sender.goodput.completeBits())
                .sum();
        return new Transfer(
                lastEndNanos, Tally.mbps((double) bits, lastEndNanos - firstOfferNanos), census.members(), complete);
    }

    private boolean isAllOffered(long endNanos) {
        return hasEnd && sources.stream().allMatch(source -> source.isExhausted(endNanos));
    }

    private boolean hasFinished(long endNanos) {
        return isAllOffered(endNanos) && oldestUnfinishedNanos == Long.MAX_VALUE;
    }
}
