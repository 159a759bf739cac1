/** The command line. A command parses its flags and calls the package of its name. */
package org.rollcall.tools.cli;
