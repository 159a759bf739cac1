/** A MAC behind its host port, which is the same in this process and over the wire. */
package org.rollcall.host.node;
