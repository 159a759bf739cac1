/** Keys, and the seal by which they authenticate datagrams. */
package org.rollcall.host.key;
