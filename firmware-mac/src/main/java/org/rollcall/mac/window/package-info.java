/** What the protocols share that send many messages, and ask about them together. */
package org.rollcall.mac.window;
