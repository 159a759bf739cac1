/**
 * The work of {@code receive}: a folder as the file protocol's store. Blocks go into a spool inside the folder. A worker
 * checks each file there, syncs it, and only then renames it into place.
 */
package org.rollcall.tools.receive;
