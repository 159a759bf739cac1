/**
 * BEAM, as section 3.1 of Shigeyasu et al. describes it. A roster gives each member a mini-slot of its own for its
 * pulse.
 *
 * <pre>
 * sender   [ROSTER a b c] [DATA]
 * members                        SIFS | a | b | c |
 * </pre>
 */
package org.rollcall.mac.multicast.beam;
