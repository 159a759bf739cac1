/** Small networks, and parts that stand between a MAC and its radio, for the suites and the fuzzer. */
package org.rollcall.conformance.rig;
