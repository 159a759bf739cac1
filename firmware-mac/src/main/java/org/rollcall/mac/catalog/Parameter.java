package org.rollcall.mac.catalog;

/**
 * One integer that a protocol is built from.
 *
 * @param name its key in a scenario
 * @param unit what it counts, such as "members"
 */
public record Parameter(String name, String unit, int defaultValue, int min, int max, String meaning) {}
