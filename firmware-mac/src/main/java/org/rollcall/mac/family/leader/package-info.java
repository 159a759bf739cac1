/** Group feedback in which a leader sends the CTS and the ACK. {@code lbp} and {@code lbp-i} differ in how it is chosen. */
package org.rollcall.mac.family.leader;
