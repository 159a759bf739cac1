/** Runs the protocols of a scenario, and records what was asked for. */
package org.rollcall.tools.run;
