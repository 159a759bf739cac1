/** Where a run's MACs are: in this process, or at the far end of the wire. */
package org.rollcall.sim.fleet;
