/** Runs the suites of {@code conform}, and prints their findings. */
package org.rollcall.tools.conform;
