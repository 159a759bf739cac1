/** Reads the JSON from which {@code encode} builds a capture. */
package org.rollcall.tools.encode;
