/**
 * RMAC (Si and Li 2004), as section 3.3.1 of Shankar (2006) describes it. Tones stand for both replies: the busy tone
 * for every CTS, and a slot of the feedback tone for each ACK.
 *
 * <pre>
 * sender         [RTS a b] listen [DATA]
 * busy tone               ==============
 * feedback tone                          =a= =b=
 * </pre>
 */
package org.rollcall.mac.multicast.rmac;
