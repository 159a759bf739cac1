/** The messages that a scenario offers: when they are due, whom they are for, and their bytes. */
package org.rollcall.sim.traffic;
