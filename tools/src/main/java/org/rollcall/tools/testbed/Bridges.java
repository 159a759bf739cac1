package org.rollcall.tools.testbed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.rollcall.sim.api.LinkState;
import org.rollcall.sim.api.LiveStation;
import org.rollcall.sim.api.Reception;
import org.rollcall.tools.bridge.AppPort;
import org.rollcall.tools.bridge.Bridge;
import org.rollcall.tools.bridge.TapBridge;
import org.rollcall.tools.terminal.Terminal;

/** All the ways by which programs reach one station, as one. */
final class Bridges implements Bridge {
    private final List<Bridge> all = new ArrayList<>();

    private Bridges() {}

    static Bridge open(String name, StationHost.Programs programs, Terminal terminal) {
        Set<String> warned = ConcurrentHashMap.newKeySet();
        Consumer<String> warnings = warning -> {
            if (warned.add(warning)) {
                terminal.warn(name + ": " + warning);
            }
        };
        Bridges bridges = new Bridges();
        try {
            if (programs.device() != null) {
                bridges.all.add(TapBridge.open(programs.device(), programs.namespace(), warnings));
            }
            if (programs.port() != null) {
                bridges.all.add(AppPort.open(programs.port(), warnings));
            }
            return bridges;
        } catch (RuntimeException e) {
            bridges.close();
            throw e;
        }
    }

    @Override
    public void attach(LiveStation station) {
        all.forEach(bridge -> bridge.attach(station));
    }

    @Override
    public void onReception(Reception reception) {
        all.forEach(bridge -> bridge.onReception(reception));
    }

    @Override
    public void onLinkChange(LinkState state) {
        all.forEach(bridge -> bridge.onLinkChange(state));
    }

    @Override
    public void close() {
        all.forEach(Bridge::close);
    }
}
