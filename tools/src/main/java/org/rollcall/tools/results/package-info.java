/** The results of a run, in the forms that people and scripts read. */
package org.rollcall.tools.results;
