/** What {@code check} prints. */
package org.rollcall.tools.check;
