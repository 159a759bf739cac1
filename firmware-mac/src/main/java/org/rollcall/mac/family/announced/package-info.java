/**
 * An RTS announces each data frame to the group, so a member knows when it has missed one. Shared by the protocols of
 * Shankar's thesis (2006).
 */
package org.rollcall.mac.family.announced;
