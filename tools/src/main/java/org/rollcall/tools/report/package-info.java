/** Results in the forms that people and scripts read. */
package org.rollcall.tools.report;
