/**
 * Rate control for groups. A {@link Survey} reads the members' answers, a {@link Climb} finds the best rate from them, and {@link
 * AdaptiveRates} keeps one for each group.
 */
package org.rollcall.mac.multicast.rollcall.rate;
