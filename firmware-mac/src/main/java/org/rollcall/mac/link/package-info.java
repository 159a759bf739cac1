/**
 * What the queue, the receiver, unicast and beacons ask of whoever does channel access. {@code access} answers for
 * each kind of radio, and only the station's wiring knows which.
 */
package org.rollcall.mac.link;
