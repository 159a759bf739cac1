package org.rollcall.mac.access;

import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.mac.frame.Category;
import org.rollcall.mac.frame.EdcaParameters;
import org.rollcall.mac.link.AccessListener;
import org.rollcall.mac.link.CategoryAccess;
import org.rollcall.mac.link.ContendingLink;
import org.rollcall.mac.link.RetryListener;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelSource;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.PacketChannel;
import org.rollcall.mac.support.Platform;

/**
 * Four contenders with the standard's default parameters for OFDM. As a link it serves the machines that know of no
 * categories: their channels all move to whichever contender it is told to {@link #follow}.
 */
public final class Edca implements ContendingLink, CategoryAccess, RetryListener {
    private final Contender[] contenders = new Contender[Category.COUNT];
    private @Nullable Follower followers;
    private int followed = Category.BEST_EFFORT;

    /** Adds the contenders. {@code listener} is charged for the accesses of the channels that follow. For start only. */
    public ContendingLink start(Platform platform, ChannelAccess access, AccessListener listener) {
        Phy phy = platform.phy;
        for (int rank = 0; rank < Category.COUNT; rank++) {
            int category = Category.ofRank(rank);
            contenders[category] = access.newContender(
                    new ContentionWindow(
                            EdcaParameters.minWindow(phy, category),
                            EdcaParameters.maxWindow(phy, category),
                            platform.config),
                    phy.sifsNanos() + EdcaParameters.aifsSlots(category) * phy.slotNanos(),
                    listener);
            contenders[category].backoff.countSlotStarts();
        }
        return this;
    }

    /** Moves the following channels, those that wait in their order. During an exchange it does nothing. */
    public void follow(int category) {
        if (category == followed || isInUse()) {
            return;
        }
        Contender from = contenders[followed];
        Contender to = contenders[category];
        followed = category;
        for (Follower each = followers; each != null; each = each.next) {
            each.channel.contender = to;
        }
        ContendingChannel waiting = from.firstWaiting();
        while (waiting != null) {
            ContendingChannel behind = waiting.next;
            if (waiting.contender == to) {
                from.dequeue(waiting);
                to.enqueue(waiting, waiting.afterPifs);
            }
            waiting = behind;
        }
    }

    /** The category in which the following channels contend. */
    public int followed() {
        return followed;
    }

    @Override
    public Channel newChannel(ChannelUser user) {
        Contender contender = contenders[followed];
        followers = new Follower(contender.newChannel(user, contender.listener), followers);
        return followers.channel;
    }

    @Override
    public Channel newChannel(int category, ChannelUser user, AccessListener listener) {
        return contenders[category].newChannel(user, listener);
    }

    /** Channels that are no message's cost. The standard sends management frames as voice. */
    public ChannelSource management() {
        return contenders[Category.VOICE].uncharged();
    }

    @Override
    public PacketChannel newBeaconChannel(PacketChannel.User user) {
        return contenders[Category.VOICE].newBeaconChannel(user);
    }

    @Override
    public int txopLimitNanos(int category) {
        return EdcaParameters.txopLimitNanos(category);
    }

    @Override
    public RetryListener attempts(int category) {
        return contenders[category].window;
    }

    @Override
    public RetryListener attempts() {
        return this;
    }

    @Override
    public boolean isInUse() {
        return contenders[followed].isInUse();
    }

    @Override
    public void forgetFailures() {
        contenders[followed].forgetFailures();
    }

    @Override
    public void onCts() {
        attempts(followed).onCts();
    }

    @Override
    public void onAck(boolean isLong) {
        attempts(followed).onAck(isLong);
    }

    @Override
    public void onFailure(boolean isLong) {
        attempts(followed).onFailure(isLong);
    }

    @Override
    public void onGivenUp() {
        attempts(followed).onGivenUp();
    }

    private static final class Follower {
        final ContendingChannel channel;
        final @Nullable Follower next;

        Follower(ContendingChannel channel, @Nullable Follower next) {
            this.channel = channel;
            this.next = next;
        }
    }
}
