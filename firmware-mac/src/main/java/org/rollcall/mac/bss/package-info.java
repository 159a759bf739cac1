/**
 * Access points and their stations: beacons, open-system authentication, association, and relaying.
 *
 * <pre>
 * access point  [beacon]          [auth 2]               [response]            [data, From DS]
 * station                [auth 1]          [request]                [data, To DS]
 * </pre>
 *
 * <p>Every frame but the beacon has a channel access of its own, and is acknowledged.
 */
package org.rollcall.mac.bss;
