/**
 * What a multicast protocol is written against. A {@link Protocol} supplies a {@link Sender} and a {@link Member};
 * the core gives them a {@link Mac}, and keeps backoff, the NAV, lifetimes, neighbours and outcomes to itself.
 */
package org.rollcall.mac.protocol;
