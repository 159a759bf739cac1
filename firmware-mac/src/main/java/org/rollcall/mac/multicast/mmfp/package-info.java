/**
 * The Multi-channel Multicast Feedback Protocol, from section 5.3 of Shankar (2006). The listed members reply
 * together, each on its own subchannel, in as many batches as they need.
 *
 * <pre>
 * sender        [POLL a b c]                [DATA]
 * subchannel 0              [CTS a] [CTS c]        [ACK a] [ACK c]
 * subchannel 1              [CTS b]                [ACK b]
 * </pre>
 */
package org.rollcall.mac.multicast.mmfp;
