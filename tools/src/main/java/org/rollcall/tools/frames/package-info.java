/** Reads what people and scripts write about frames. */
package org.rollcall.tools.frames;
