/**
 * What the queue, the receiver, unicast and beacons ask of whoever does channel access. {@code access} answers for a
 * timed radio, and only the station's wiring knows that.
 */
package org.rollcall.mac.link;
