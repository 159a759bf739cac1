/** Runs the capture checker for {@code check}, and prints what it finds. */
package org.rollcall.tools.check;
