/** Notes, warnings and progress for the person at the terminal. */
package org.rollcall.tools.terminal;
