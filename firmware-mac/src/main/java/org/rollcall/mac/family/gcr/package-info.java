/**
 * What the two retransmission policies of groupcast with retries (GCR, IEEE 802.11aa) share: bursts of plain or concealed
 * data, and one member that serves both.
 */
package org.rollcall.mac.family.gcr;
