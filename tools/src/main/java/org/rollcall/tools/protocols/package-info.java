/** What {@code protocols} prints. */
package org.rollcall.tools.protocols;
