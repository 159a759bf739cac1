/** A JUnit 5 extension, for testing your own programs on a simulated network. Only this package needs JUnit. */
package org.rollcall.tools.junit;
