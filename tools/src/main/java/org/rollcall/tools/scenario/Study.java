package org.rollcall.tools.scenario;

import java.util.List;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** A scenario, and the protocols to run on it. */
public record Study(Scenario scenario, List<ProtocolChoice> protocols) {}
