package org.rollcall.tools.cli;

import org.jspecify.annotations.Nullable;
import org.rollcall.host.RunFailure;
import org.rollcall.host.link.CardTrial;
import org.rollcall.host.link.LinkName;
import org.rollcall.tools.process.Interruption;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "probe", description = "Report what a Wi-Fi card in monitor mode does with injected frames.")
final class ProbeCommand extends RollcallCommand {
    @Option(names = "--link", required = true, paramLabel = "LINK", description = "The card, as monitor:INTERFACE.")
    private String link = "";

    @Option(
            names = "--witness",
            paramLabel = "LINK",
            description = "A second card on the same channel, which tells what reaches the air.")
    private @Nullable String witness;

    @Option(names = "--listen", description = "Send nothing, and be the witness of a probe on another host.")
    private boolean listens;

    @Override
    void run(Terminal terminal) {
        LinkName card = monitor("--link", link);
        LinkName second = witness == null ? null : monitor("--witness", witness);
        if (second != null && (listens || second.equals(card))) {
            throw new BadInput("--witness is a second card, for a probe that sends; give another, or leave it out");
        }
        try (Interruption interruption = new Interruption()) {
            if (listens) {
                terminal.note("waiting for `rollcall probe` on another host; Ctrl-C ends the wait");
            }
            CardTrial.Report report =
                    listens ? CardTrial.listen(card, interruption::isRequested) : CardTrial.send(card, second);
            report.findings().forEach((subject, text) -> terminal.out().printf("%-29s %s%n", subject, text));
            terminal.out().flush();
            if (report.verdict() == CardTrial.Verdict.FAILS) {
                throw new RunFailure(report.advice());
            }
            terminal.out().println(report.advice() + ".");
        }
    }

    private static LinkName monitor(String flag, String text) {
        if (!text.strip().matches("(?i)monitor:.*\\S")) {
            throw new BadInput(flag + " " + text + ": write monitor:INTERFACE, such as monitor:wlan0");
        }
        return LinkName.parse(text);
    }
}
