package org.rollcall.tools.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rollcall.tools.files.Digests;
import org.rollcall.tools.format.Json;

/**
 * All that made a run, besides its varied values, protocol and seed. A plan's is that of all its runs together.
 *
 * @param version of Rollcall, for people
 * @param build the digest of Rollcall's code; empty from the first release, which recorded no code and no files
 * @param scenario the digest of the scenario with its changes, less the seed and the protocols
 * @param settings by protocol in use, the scenario's settings for it
 * @param files by its name in the scenario or in a varied value, the digest of each file
 * @param plugins by protocol, the digest of the code that brings it
 */
public record Provenance(
        String version,
        String build,
        String scenario,
        Map<String, String> settings,
        Map<String, String> files,
        Map<String, String> plugins) {

    public Provenance {
        settings = new TreeMap<>(settings);
        files = new TreeMap<>(files);
        plugins = new TreeMap<>(plugins);
    }

    static Provenance ofFirstRelease(String scenario, Map<String, String> settings) {
        return new Provenance("0.1.0-SNAPSHOT", "", scenario, settings, Map.of(), Map.of());
    }

    public boolean predatesBuilds() {
        return build.isEmpty();
    }

    /** Why runs that were made from the other must not stand beside these. */
    public Optional<String> conflictWith(Provenance other) {
        if (predatesBuilds() != other.predatesBuilds()) {
            return Optional.of(describeOther(other));
        }
        if (!scenario.equals(other.scenario)) {
            return Optional.of("another scenario, or with another --set");
        }
        return firstChanged(settings, other.settings)
                .map(protocol -> "other settings under protocols." + protocol)
                .or(() -> firstChanged(files, other.files).map(name -> "another content of " + name))
                .or(() -> firstChanged(plugins, other.plugins).map(id -> "another build of the plug-in with " + id))
                .or(() -> build.equals(other.build) ? Optional.empty() : Optional.of(describeOther(other)));
    }

    /** With all that the other names besides. */
    Provenance and(Provenance other) {
        return new Provenance(
                version,
                build,
                scenario,
                union(settings, other.settings),
                union(files, other.files),
                union(plugins, other.plugins));
    }

    /** Whether a run that was made from the other belongs to a plan that has this. */
    boolean covers(Provenance run) {
        return conflictWith(run).isEmpty() && and(run).equals(this);
    }

    String describeBuild() {
        return predatesBuilds() ? "the first release" : version + ", build " + Digests.shortened(build);
    }

    /** One digest for all but the build. */
    String inputsDigest() {
        return Digests.ofText(scenario + Json.compact(settings) + Json.compact(files) + Json.compact(plugins));
    }

    private static String describeOther(Provenance other) {
        return "another build of Rollcall (" + other.describeBuild() + ")";
    }

    private static Optional<String> firstChanged(Map<String, String> ours, Map<String, String> theirs) {
        return ours.entrySet().stream()
                .filter(entry ->
                        !theirs.getOrDefault(entry.getKey(), entry.getValue()).equals(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static Map<String, String> union(Map<String, String> ours, Map<String, String> theirs) {
        Map<String, String> all = new TreeMap<>(theirs);
        all.putAll(ours);
        return all;
    }
}
