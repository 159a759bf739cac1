/**
 * What {@code bmw} and {@code rrar} share: members are served in turn, each says what it lacks, and the others
 * overhear.
 */
package org.rollcall.mac.family.roundrobin;
