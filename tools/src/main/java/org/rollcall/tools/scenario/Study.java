package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.List;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/**
 * A scenario, and the protocols to run on it.
 *
 * @param sideFiles the other files that the scenario was read from
 */
public record Study(Scenario scenario, List<ProtocolChoice> protocols, List<Path> sideFiles, ScenarioSource source) {}
