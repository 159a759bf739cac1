/** A scenario with every name resolved: stations and groups are referred to by their index. */
package org.rollcall.sim.scenario;
