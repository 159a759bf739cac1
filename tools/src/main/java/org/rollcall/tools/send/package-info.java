/** The work of {@code send}: listing and reading the files, and showing who has them. */
package org.rollcall.tools.send;
