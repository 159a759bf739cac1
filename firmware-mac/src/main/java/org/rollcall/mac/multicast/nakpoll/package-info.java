/**
 * Polling for NAKs, from section 4.2.2 of Shankar (2006) and section 1 of Choi (2009). After the data, each member in
 * turn is asked whether it lacks the message.
 *
 * <pre>
 * sender    [DATA] [INQUIRY a] PIFS [INQUIRY b]     [INQUIRY c] PIFS
 * member b                                     [NAK]
 * </pre>
 */
package org.rollcall.mac.multicast.nakpoll;
