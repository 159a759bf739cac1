/**
 * Negative group feedback, as in {@code nlbp}, {@code ndbp} and {@code npbp}. One NAK stands for all members that lack
 * the data, and silence means success.
 */
package org.rollcall.mac.family.negative;
