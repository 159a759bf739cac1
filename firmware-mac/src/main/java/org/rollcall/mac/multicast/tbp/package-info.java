/**
 * The tone-based protocol, from section 5.2 of Shankar (2006). Busy tones keep hidden stations off the air, and any
 * energy on the feedback subchannel is an NCTS or a NAK.
 *
 * <pre>
 * data channel   sender   [RTS] listen [DATA] listen
 * busy tone      sender                =============
 *                members       ==============
 * feedback tone  anyone         NCTS          NAK       only after a frame that it could not read
 * </pre>
 */
package org.rollcall.mac.multicast.tbp;
