package org.rollcall.sim.api;

import java.time.Instant;

/**
 * A station that this one has heard.
 *
 * @param signalDbm the level of its last frame that named its sender
 * @param heard when this station's MAC was given that frame
 */
public record Neighbour(String name, String address, double signalDbm, Instant heard) {}
