/** One run of a scenario: it joins the medium, the stations, the traffic and the audit, and applies the events. */
package org.rollcall.sim.run;
