/**
 * Tang and Gerla's broadcast, as section 2.2 of Sun, Huang, Arora and Lai (2002) describes it. Every member answers
 * the RTS at once, and the data goes if the sender can read one CTS.
 *
 * <pre>
 * sender        [RTS group]     [DATA]
 * every member             [CTS]           all at once
 * </pre>
 */
package org.rollcall.mac.multicast.tanggerla;
