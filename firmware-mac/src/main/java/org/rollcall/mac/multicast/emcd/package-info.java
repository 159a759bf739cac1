/**
 * Early Multicast Collision Detection (Nilsson et al. 2002), as section 3.2 of Shankar (2006) describes it. A vanguard
 * of random length goes first. Of two senders that start together, the one with the shorter vanguard hears the other
 * and gives way.
 *
 * <pre>
 * sender a  [VANGUARD .......] PIFS [DATA]
 * sender b  [VANGUARD ..] hears a, and contends again
 * </pre>
 */
package org.rollcall.mac.multicast.emcd;
