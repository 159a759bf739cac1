/** What {@code mmp} and {@code bpbt} share: the listed members send their CTS and ACK frames one after another. */
package org.rollcall.mac.family.ordered;
