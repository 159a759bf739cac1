package org.rollcall.sim.scenario;

/** An event and its time. Those with the same time happen in the order of their list. */
public record TimedEvent(long atNanos, Event event) {}
