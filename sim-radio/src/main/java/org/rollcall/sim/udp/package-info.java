/** The wire protocol's streams over UDP. Each process drives its one socket from the thread that runs its MACs. */
package org.rollcall.sim.udp;
