/** Measures the air: frames, losses, airtime, and the digest by which two runs are compared. */
package org.rollcall.sim.meter;
