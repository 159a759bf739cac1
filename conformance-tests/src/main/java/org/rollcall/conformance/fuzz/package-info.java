/** A seeded, structure-aware fuzzer for the codec and for live stations. */
package org.rollcall.conformance.fuzz;
