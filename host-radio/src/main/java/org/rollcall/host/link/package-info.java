/**
 * Real links: UDP multicast, and Wi-Fi cards in monitor mode. {@link org.rollcall.host.link.HostLink} stacks these packet
 * radios under a station, from the bottom up: a {@code Carrier}, a {@code Throttle}, a {@code Doorkeeper}, the seal,
 * an {@code Aim}, and the pace.
 */
package org.rollcall.host.link;
