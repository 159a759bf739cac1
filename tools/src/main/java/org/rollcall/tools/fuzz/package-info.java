/** Runs the fuzzer for {@code fuzz}, and reads and writes its files. */
package org.rollcall.tools.fuzz;
