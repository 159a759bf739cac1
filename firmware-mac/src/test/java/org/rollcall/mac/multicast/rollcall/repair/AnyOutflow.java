package org.rollcall.mac.multicast.rollcall.repair;

/** Makes a stream for the tests of other packages. */
public final class AnyOutflow {
    private AnyOutflow() {}

    public static Outflow at(int index) {
        return new Outflow(index);
    }
}
