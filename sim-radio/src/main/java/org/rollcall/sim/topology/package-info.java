/** The truth about a network, which no station has: who hears whom, who is running, and who is in which group. */
package org.rollcall.sim.topology;
