/**
 * Senders that protect one transmission of the data with an RTS, and ask for no feedback: those of {@code rts-only},
 * {@code lprmp}, {@code robust} and {@code risk-rts}.
 */
package org.rollcall.mac.family.protection;
