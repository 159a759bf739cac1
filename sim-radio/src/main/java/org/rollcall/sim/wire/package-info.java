/** A station's two ports as records on a reliable byte stream. The manual's page on the wire protocol has the layouts. */
package org.rollcall.sim.wire;
