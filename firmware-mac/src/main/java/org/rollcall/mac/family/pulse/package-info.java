/**
 * What {@code back}, {@code beam} and {@code arb-nack} share: members reply with bare pulses, in mini-slots after the
 * data.
 */
package org.rollcall.mac.family.pulse;
