/** A scenario on a medium: traffic, scripted events, and the audit of claims against deliveries. */
package org.rollcall.sim.network;
