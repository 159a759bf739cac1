package org.rollcall.sim.node;

import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;

/** The stations of a run, wherever their MACs are. */
public interface Fleet {
    /** One station's host port, and the driver that steps it. */
    record Connection(HostPort port, Driver driver) {}

    Connection connect(String name, SimRadio radio, HostListener listener);

    /** Every MAC runs in this process. */
    static Fleet inProcess(Catalog catalog) {
        return (name, radio, listener) -> new Connection(new Node(catalog, radio, radio, listener), Driver.AT_ONCE);
    }
}
