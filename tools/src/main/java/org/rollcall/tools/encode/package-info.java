/** Builds a capture from lines of JSON, for {@code encode}. */
package org.rollcall.tools.encode;
