/** The conformance suites: timing cases and properties for a MAC, and the HAL kit for a radio. */
package org.rollcall.conformance.suite;
