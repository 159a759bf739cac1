/** A station as the network sees it: a radio port and a host port, the same in this process and over the wire. */
package org.rollcall.sim.node;
