/**
 * The NAK-only protocol, from section 4.2.2 of Shankar (2006). Nobody acknowledges, and anything that the sender
 * senses counts as a NAK.
 *
 * <pre>
 * sender    [RTS] listen [DATA] listen
 * a member        [NCTS]        [NAK]     only if it is not ready, or lacks the data
 * </pre>
 */
package org.rollcall.mac.multicast.nop;
