package org.rollcall.tools.cli;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.rollcall.host.Catalog;
import org.rollcall.sim.udp.Endpoint;
import org.rollcall.sim.wire.HostedFleet;
import org.rollcall.tools.control.ControlPort;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.run.StudyRun;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.scenario.Study;
import org.rollcall.tools.terminal.Terminal;
import org.rollcall.tools.testbed.MediumSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "medium", description = "Be the medium alone: wait for the stations, run, and print the results.")
final class MediumCommand extends RollcallCommand {
    @Option(
            names = "--listen",
            required = true,
            paramLabel = "HOST:PORT",
            description = "An address of this host and a UDP port; port 0 takes a free one.")
    private String listen = "";

    @Option(
            names = "--local",
            split = ",",
            paramLabel = "NAME",
            description = "Run this station in the medium's own process, which is far faster. A name may have * and ?.")
    private List<String> local = new ArrayList<>();

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Mixin
    private final SessionOptions session = new SessionOptions();

    @Mixin
    private final LinkOptions link = new LinkOptions();

    @Override
    void run(Terminal terminal) {
        Catalog catalog = options.plugins.catalog();
        Study study = options.read(catalog, session.isRealTime(), terminal);
        List<String> hosted = Flags.stations("--local", local, study.scenario());
        if (hosted.size() == study.scenario().stations().size()) {
            throw new BadInput(
                    "--local: that leaves no station to call the medium; name fewer, or use `testbed --processes none`");
        }
        Endpoint own = link.link("--listen", listen, 0);
        if (own.isNamedLoopback()) {
            terminal.warn("--listen " + listen + ": this host takes that name for the loopback address "
                    + own.address().getAddress().getHostAddress()
                    + " (see /etc/hosts), which no other host can call; for them, listen on [::]:"
                    + own.address().getPort() + " with a --key-file");
        }
        try (Interruption interruption = new Interruption();
                StudyRun runs = options.open(study, terminal);
                ControlPort port = session.openPort(study, options.title(), terminal)) {
            session.newSession(runs, port, terminal, interruption).serve(own, catalog, new MediumSession.Hooks() {
                @Override
                public void host(HostedFleet fleet) {
                    hosted.forEach(fleet::add);
                }

                @Override
                public void onListening(InetSocketAddress address) {
                    terminal.note("listening on " + Endpoint.format(address));
                    if (port != null) {
                        port.announce();
                    }
                }

                @Override
                public void onWaiting(String names) {
                    terminal.note("waiting for " + names);
                }
            });
        }
    }
}
