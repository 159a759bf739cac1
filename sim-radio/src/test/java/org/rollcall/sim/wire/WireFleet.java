package org.rollcall.sim.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Catalog;
import org.rollcall.host.node.HostListener;
import org.rollcall.host.program.Program;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.medium.SimRadio;
import org.rollcall.sim.scenario.ProtocolChoice;

/** Stations behind the wire protocol, in this process. A test gives them programs, kills them and brings them back. */
public class WireFleet implements Fleet {
    public static final Catalog CATALOG = Catalog.registered();

    public final Map<String, Program> programs = new HashMap<>();
    public final Set<String> absent = new HashSet<>();
    /** The body of each BOOT record so far, in hex. */
    public final List<String> boots = new ArrayList<>();

    private final Map<String, RemoteStation> remotes = new HashMap<>();
    private final List<Notice> notices = new ArrayList<>();

    public static ProtocolChoice protocol(String id) {
        return ProtocolChoice.withDefaults(CATALOG.find(id).orElseThrow());
    }

    /** It answers only when the medium insists. */
    public static RemoteStation remote(String name, SimRadio radio, HostListener listener, @Nullable Program program) {
        return remote(name, radio, listener, program, new ArrayList<>());
    }

    private static RemoteStation remote(
            String name, SimRadio radio, HostListener listener, @Nullable Program program, List<String> boots) {
        Pipe pipe = new Pipe();
        StationEnd station = new StationEnd(name, pipe.otherEnd(), CATALOG, program);
        Records.readHello(pipe.incoming());
        Runnable serve = () -> {
            pipe.incoming().discardReadBytes();
            ByteBuf step = pipe.outgoing().duplicate();
            for (Records.Incoming record = Records.read(step); record != null; record = Records.read(step)) {
                if (record.type() == Records.BOOT) {
                    boots.add(ByteBufUtil.hexDump(record.body()));
                }
            }
            station.serve();
            pipe.outgoing().discardReadBytes();
        };
        return new RemoteStation(name, pipe, serve, radio, listener);
    }

    /** It fails its next step, and the run hears of that at its next pause. */
    public void kill(String name) {
        absent.add(name);
        remotes.get(name).cutOff();
        notices.add(new Notice(name, Notice.Kind.LOST));
    }

    public void revive(String name) {
        absent.remove(name);
        notices.add(new Notice(name, Notice.Kind.BACK));
    }

    public void askForStep(String name) {
        notices.add(new Notice(name, Notice.Kind.WANTS_STEP));
    }

    @Override
    public Connection connect(String name, SimRadio radio, HostListener listener) {
        if (absent.contains(name)) {
            return Connection.absent(radio);
        }
        remotes.put(name, remote(name, radio, listener, programs.get(name), boots));
        return remotes.get(name).connection();
    }

    @Override
    public boolean isSteady() {
        return false;
    }

    @Override
    public boolean isPresent(String name) {
        return !absent.contains(name);
    }

    @Override
    public boolean hasProgram(String name) {
        return programs.containsKey(name);
    }

    @Override
    public List<Notice> takeNotices() {
        List<Notice> taken = List.copyOf(notices);
        notices.clear();
        return taken;
    }
}
