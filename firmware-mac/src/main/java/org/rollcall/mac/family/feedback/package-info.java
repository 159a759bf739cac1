/**
 * Group feedback, as in {@code lbp}, {@code lbp-i}, {@code dbp}, {@code pbp} and {@code nop}. One ACK, or silence,
 * stands for the whole group, and a member that lacks the message destroys it with a NAK. The protocols differ in who
 * sends the ACK.
 */
package org.rollcall.mac.family.feedback;
