/** What {@code --report} and {@code --timeline} draw. A run is followed in memory that does not grow with its length. */
package org.rollcall.tools.report;
