/** When to send: the NAV, backoff, and the life of one channel access. It knows nothing of what is exchanged. */
package org.rollcall.mac.access;
