package org.rollcall.tools.sweep;

import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.hal.Phy;
import org.rollcall.host.node.Node;
import org.rollcall.mac.Station;
import org.rollcall.sim.run.Simulation;
import org.rollcall.tools.files.Digests;

/** The Rollcall that is running. A version alone does not tell two builds of a changed checkout apart. */
public final class Build {
    public static final String VERSION =
            Objects.requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "(not packaged)");

    /** Of each module that has a part in a run. */
    public static final String DIGEST =
            Digests.ofText(Stream.of(Phy.class, Station.class, Node.class, Simulation.class, Build.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .map(location -> Digests.ofCode(Path.of(URI.create(location.toString()))))
                    .collect(Collectors.joining()));

    private Build() {}
}
