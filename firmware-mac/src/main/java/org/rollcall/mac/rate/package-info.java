/**
 * Chooses the rate of each data frame, for a station that has rates of several generations or does rate control.
 *
 * <p>{@code PhyLimits} is what a neighbour can read, which the station is told or learns from {@code CapabilityElements}. A
 * {@code Ladder} holds the rates within such limits, and {@code Minstrel} finds the best rung from acknowledgements. {@code
 * RateControl} keeps one of each for every neighbour, and answers for groups.
 */
package org.rollcall.mac.rate;
