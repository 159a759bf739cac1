/** The files and the output of {@code fuzz}. */
package org.rollcall.tools.fuzz;
