package org.rollcall.conformance.check;

/** A rule that a frame broke. Frames count from 1, and the message says what was expected and what was found. */
public record Violation(long frame, String rule, String message) {}
