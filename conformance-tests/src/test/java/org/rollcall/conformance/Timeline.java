package org.rollcall.conformance;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.conformance.rig.ForwardingRadio;
import org.rollcall.hal.Rate;
import org.rollcall.host.capture.Band;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.GroupRts;
import org.rollcall.sim.fleet.Fleet;
import org.rollcall.sim.result.Measures;
import org.rollcall.sim.result.RunResult;
import org.rollcall.sim.run.Observers;
import org.rollcall.sim.run.Simulation;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Setup;
import org.rollcall.sim.scenario.StationSpec;

/**
 * A run on 802.11a at 6 Mb/s, in which a sends messages of 100 bytes to the others, all at one point. An RTS lasts 56
 * us, the data 196, and a CTS, ACK, NCTS or NAK 44.
 */
final class Timeline {
    final Setup setup;
    private final String protocol;
    private final List<Integer> parameters;
    private final List<String> names;
    private String openers = "(rts|poll|appoint|election|join|leave).*";
    private Fleet fleet = Fleet.inProcess(Runs.CATALOG);
    private RunResult result;

    Timeline(String protocol, int members) {
        this.protocol = protocol;
        setup = new Setup(1 + members).flow(0, Setup.GROUP, 100, Setup.once(0));
        parameters = new ArrayList<>(Runs.protocol(protocol).parameters());
        names = Runs.CATALOG.find(protocol).orElseThrow().parameters().stream()
                .map(Parameter::name)
                .toList();
    }

    Timeline with(String parameter, int value) {
        parameters.set(names.indexOf(parameter), value);
        return this;
    }

    /** Each line begins at a frame of these kinds. */
    Timeline from(String kinds) {
        openers = "(" + kinds + ") .*";
        return this;
    }

    /** These receptions arrive damaged. Each is a station, a kind, and which of that kind: "c data 1". */
    Timeline damaging(String... receptions) {
        Map<String, Integer> counts = new HashMap<>();
        fleet = ForwardingRadio.fleet(Runs.CATALOG, (name, radio) -> new ForwardingRadio(radio) {
            @Override
            public void onReceived(byte[] frame, int length, Rate rate, int rssi, long start, long end) {
                if (isDamaged(frame, length)) {
                    super.onDamaged(rssi, start, end);
                } else {
                    super.onReceived(frame, length, rate, rssi, start, end);
                }
            }

            @Override
            public void onSubchannelFrame(
                    int subchannel, byte[] frame, int length, Rate rate, int rssi, long start, long end) {
                if (!isDamaged(frame, length)) {
                    super.onSubchannelFrame(subchannel, frame, length, rate, rssi, start, end);
                }
            }

            private boolean isDamaged(byte[] frame, int length) {
                String what = name + " " + Kinds.nameOf(new Frame(0).wrap(frame, length));
                return List.of(receptions).contains(what + " " + counts.merge(what, 1, Integer::sum));
            }
        });
        return this;
    }

    /**
     * A line for each exchange, with times in microseconds from its start. A frame is its start, kind, subchannel and
     * Duration, and a tone its time, station, name, and + or -.
     */
    List<String> run() {
        List<CapturedFrame> records = new ArrayList<>();
        ProtocolChoice choice = new ProtocolChoice(
                protocol, protocol, parameters, Runs.protocol(protocol).needs());
        result = Simulation.run(setup.scenario(), choice, fleet, new Observers(records::add, null, share -> {}));
        List<String> lines = new ArrayList<>();
        long start = 0;
        for (CapturedFrame record : records) {
            String text = record.isTone() ? tone(record.radio().band()) : frame(record);
            if (lines.isEmpty() || text.matches(openers)) {
                start = record.nanos();
                lines.add(text);
            } else {
                String micros = BigDecimal.valueOf(record.nanos() - start, 3)
                        .stripTrailingZeros()
                        .toPlainString();
                lines.set(lines.size() - 1, lines.get(lines.size() - 1) + "; " + micros + " " + text);
            }
        }
        return lines;
    }

    Measures total() {
        return result.total();
    }

    private static String frame(CapturedFrame record) {
        Frame frame = new Frame(0).wrap(record.bytes(), record.bytes().length);
        int subchannel = record.radio().band().subchannel();
        long named = GroupRts.is(frame)
                ? GroupRts.leader(frame)
                : Kinds.nameOf(frame).equals("appoint") ? frame.receiver() : Address.NONE;
        return Kinds.nameOf(frame) + (subchannel == Band.NONE ? "" : "/" + subchannel)
                + (named == Address.NONE ? "" : ">" + nameOf(named)) + " " + frame.duration();
    }

    private static String tone(Band band) {
        return nameOf(band.toneSender()) + " " + Band.TONE_NAMES.get(band.tone()) + (band.toneOn() ? "+" : "-");
    }

    private static String nameOf(long address) {
        return Character.toString('a' + (int) (address - StationSpec.defaultAddress(0)));
    }
}
