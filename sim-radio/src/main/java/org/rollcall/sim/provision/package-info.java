/** Works out what each station is told when it starts, and how large its tables must be. */
package org.rollcall.sim.provision;
