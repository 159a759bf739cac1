/** Follows every message to its real deliveries, holds the sender's claims against them, and sums the figures. */
package org.rollcall.sim.audit;
