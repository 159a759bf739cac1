/**
 * The exchange of {@code bmmm} and {@code lamm}: RTS/CTS with each member of a batch, the data, and RAK/ACK with each.
 * The two differ in which members they ask.
 */
package org.rollcall.mac.family.batch;
