package org.rollcall.conformance.check;

/** A named rule, what it demands, and where that is laid down. */
public record Rule(String id, String statement, String source) {}
