/** Reads scenario files. Every error names the file, the line and the key, and says what to write instead. */
package org.rollcall.tools.scenario;
