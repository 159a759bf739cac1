/**
 * BACK, as section 3.1 of Shigeyasu et al. describes it. Each member that got the data sends a pulse in a random mini-
 * slot, and the sender counts the slots that were used.
 *
 * <pre>
 * sender   [DATA]
 * members         SIFS |   | c |   | a |   | b |
 * </pre>
 */
package org.rollcall.mac.multicast.back;
