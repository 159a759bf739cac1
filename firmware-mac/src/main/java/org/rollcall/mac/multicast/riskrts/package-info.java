/**
 * Shigeyasu's broadcast, from section 4 of Shigeyasu et al. The sender overhears who sends to whom, and has one
 * RTS/CTS with the neighbour whose CTS silences the riskiest hidden stations.
 *
 * <pre>
 * sender            [RTS n]     [DATA]
 * neighbour n              [CTS]
 * hidden stations               NAV ...
 * </pre>
 */
package org.rollcall.mac.multicast.riskrts;
