package org.rollcall.conformance;

import java.util.function.Predicate;
import org.rollcall.hal.Radio;
import org.rollcall.hal.RadioListener;
import org.rollcall.mac.frame.Frame;
import org.rollcall.sim.medium.Driver;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.node.Fleet;
import org.rollcall.sim.node.HostListener;
import org.rollcall.sim.node.Node;

/** Stations in this process, one of which gets chosen frames with a bad FCS. */
record TamperedFleet(String victim, Predicate<Frame> isDamaged) implements Fleet {
    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        Radio own = !name.equals(victim)
                ? radio
                : intercept(Radio.class, (proxy, method, arguments) -> {
                    if (method.getName().equals("start")) {
                        arguments[1] = damaging((RadioListener) arguments[1]);
                    }
                    return method.invoke(radio, arguments);
                });
        return new Connection(new Node(Setup.CATALOG, own, radio, listener), Driver.AT_ONCE);
    }

    private RadioListener damaging(RadioListener mac) {
        return intercept(RadioListener.class, (proxy, method, arguments) -> {
            if (method.getName().equals("onReceived")
                    && isDamaged.test(new Frame(0).wrap((byte[]) arguments[0], (int) arguments[1]))) {
                mac.onDamaged((int) arguments[3], (long) arguments[4], (long) arguments[5]);
                return null;
            }
            return method.invoke(mac, arguments);
        });
    }

    private static <T> T intercept(Class<T> type, java.lang.reflect.InvocationHandler handler) {
        return type.cast(
                java.lang.reflect.Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
