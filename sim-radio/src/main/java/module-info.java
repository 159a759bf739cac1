import org.jspecify.annotations.NullMarked;

/** Radios without hardware. Its public face is the command line, and one package for real programs. */
@NullMarked
module org.rollcall.sim {
    requires static org.jspecify;
    requires transitive org.rollcall.mac;
    requires org.rollcall.host;
    requires HdrHistogram;
    requires hipparchus.core;
    requires io.netty.buffer;
    requires io.netty.common;

    exports org.rollcall.sim.api;
    exports org.rollcall.sim.engine to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.physics to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.medium to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.packet to
            org.rollcall.conformance;
    exports org.rollcall.sim.run to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.fleet to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.provision to
            org.rollcall.conformance;
    exports org.rollcall.sim.traffic to
            org.rollcall.tools;
    exports org.rollcall.sim.result to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.scenario to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.wire to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.sim.udp to
            org.rollcall.tools;
}
