package org.rollcall.sim.result;

import org.jspecify.annotations.Nullable;

/**
 * A flow with an end, taken as a whole, warm-up included.
 *
 * @param finishNanos when its last message ended; null if the run ended first, or it had no message
 * @param mbps its goodput from its first offer to then
 * @param members the stations that any of its messages was for
 * @param completeMembers those that have all of it
 */
public record Transfer(@Nullable Long finishNanos, @Nullable Double mbps, int members, int completeMembers) {}
