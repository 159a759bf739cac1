/**
 * Negative probability-based feedback, from section 4.2.4 of Shankar (2006). Each member that lacks the data sends a
 * NAK by chance.
 *
 * <pre>
 * sender               [RTS] SIFS [DATA] SIFS
 * a member, by chance                        [NAK]
 * </pre>
 */
package org.rollcall.mac.multicast.npbp;
