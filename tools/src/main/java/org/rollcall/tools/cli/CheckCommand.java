package org.rollcall.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Rule;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.tools.check.CaptureCheck;
import org.rollcall.tools.files.InputFile;
import org.rollcall.tools.scenario.BadInput;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Hold a capture against the MAC's rules.")
final class CheckCommand extends RollcallCommand {
    private static final String ZERO_FCS = "zero";
    private static final int MAX_DRIFT_PPM = 10_000;

    @Parameters(paramLabel = "CAPTURE", description = "pcap or pcapng, compressed or not; - for standard input.")
    private Path capture = Path.of("");

    @Option(
            names = "--phy",
            paramLabel = "STANDARD",
            description = "fhss, 802.11b, 802.11a, 802.11g or 802.11p, in place of the radio header's.")
    private @Nullable String phy;

    @Option(names = "--rate", paramLabel = "RATE", description = "Of data frames whose rate the capture lacks.")
    private @Nullable String rate;

    @Option(names = "--control-rate", paramLabel = "RATE", description = "The same for all other frames.")
    private @Nullable String controlRate;

    @Option(
            names = "--protocol",
            completionCandidates = ProtocolIds.class,
            paramLabel = "ID",
            description = "The one group protocol in use. Default: any that is known.")
    private @Nullable String protocol;

    @Option(
            names = "--times",
            paramLabel = "auto|start|end|ns3|coarse",
            description = "Which instant a frame's time means. Default: auto.")
    private String times = "auto";

    @Option(
            names = "--radio",
            paramLabel = "auto|timed|packet",
            description = "The kind of radio that the stations have. Default: auto.")
    private String radio = "auto";

    @Option(
            names = "--fcs",
            paramLabel = "auto|present|absent|zero",
            description = "Whether frames end in an FCS, or in zeros. Default: auto.")
    private String fcs = "auto";

    @Option(names = "--complete", description = "The capture holds every frame that was sent, as Rollcall's own do.")
    private boolean complete;

    @Option(
            names = "--all-hear",
            description =
                    "Besides that, no station is hidden from another, or misses a frame by noise or for lack of its PHY.")
    private boolean allHear;

    @Option(
            names = "--max-distance",
            paramLabel = "DISTANCE",
            description = "The longest link. Default: as the capture says, or 1 km.")
    private @Nullable String maxDistance;

    @Option(
            names = "--max-drift",
            paramLabel = "PPM",
            description = "How far any station's clock is off. Default: as the capture says, or 100.")
    private @Nullable Double maxDrift;

    @Option(names = "--strict-times", description = "Make no allowance for radios that the capture says are slow.")
    private boolean strictTimes;

    @Option(names = "--ignore", split = ",", paramLabel = "RULE", description = "Do not report this rule. Repeatable.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--require",
            split = ",",
            paramLabel = "RULE",
            description = "Fail if this rule was never checked. Repeatable.")
    private List<String> required = new ArrayList<>();

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        String fcsWord = Flags.oneOf("--fcs", fcs, List.of("auto", "present", "absent", ZERO_FCS));
        Assumptions told = assumptions(fcsWord.equals(ZERO_FCS));
        FcsPolicy policy = told.zeroFcs ? FcsPolicy.AUTO : Flags.constant("--fcs", fcsWord, FcsPolicy.class);
        new CaptureCheck(told, policy, rules("--require", required)).run(new InputFile(capture), json, terminal.out());
    }

    private Assumptions assumptions(boolean zeroFcs) {
        plugins.check();
        Assumptions told = new Assumptions();
        told.standard = phy == null ? null : Flags.standard("--phy", phy);
        told.dataRateKbps = rate == null ? 0 : Flags.rateKbps("--rate", rate);
        told.controlRateKbps = controlRate == null ? 0 : Flags.rateKbps("--control-rate", controlRate);
        told.protocol = protocol == null
                ? null
                : Flags.oneOf("--protocol", protocol, plugins.catalog().ids());
        told.stamps = Flags.constant("--times", times, Assumptions.Stamps.class);
        told.radios = Flags.constant("--radio", radio, Assumptions.Radios.class);
        told.zeroFcs = zeroFcs;
        told.complete = complete;
        told.allHear = allHear;
        told.maxDistanceMetres = maxDistance == null ? null : Flags.metres("--max-distance", maxDistance);
        if (maxDrift != null && !(maxDrift >= 0 && maxDrift <= MAX_DRIFT_PPM)) {
            throw new BadInput("--max-drift: use 0 to " + MAX_DRIFT_PPM + " ppm");
        }
        told.maxDriftPpm = maxDrift;
        told.strictTimes = strictTimes;
        told.ignored = rules("--ignore", ignored);
        return told;
    }

    private static Set<String> rules(String flag, List<String> names) {
        List<String> known = Checker.allRules().stream().map(Rule::id).toList();
        return names.stream()
                .map(name -> Flags.oneOf(flag, name, known))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
