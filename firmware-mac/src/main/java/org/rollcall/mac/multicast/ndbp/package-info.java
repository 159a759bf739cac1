/**
 * Negative delay-based feedback, from section 4.2.4 of Shankar (2006). Of the members that lack the data, the one
 * whose random delay is shortest sends the NAK.
 *
 * <pre>
 * sender    [RTS] SIFS [DATA]
 * member a                    SIFS + 2 slots [NAK]
 * member b                    SIFS + 9 slots: it hears that NAK, and is silent
 * </pre>
 */
package org.rollcall.mac.multicast.ndbp;
