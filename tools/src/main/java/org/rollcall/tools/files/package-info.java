/** Reads and writes files so that none is lost: atomic writes, locks, digests, and outputs that would replace an input. */
package org.rollcall.tools.files;
