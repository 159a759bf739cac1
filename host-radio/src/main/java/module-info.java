import org.jspecify.annotations.NullMarked;

/** What a station on a PC needs, with or without a simulator. It serves Rollcall's own modules alone. */
@NullMarked
module org.rollcall.host {
    requires static org.jspecify;
    requires transitive org.rollcall.mac;
    requires com.github.luben.zstd_jni;
    requires com.sun.jna;
    requires io.netty.buffer;
    requires io.netty.common;
    requires io.netty.transport;
    requires org.apache.commons.compress;

    exports org.rollcall.host to
            org.rollcall.conformance,
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.capture to
            org.rollcall.conformance,
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.capture.fields to
            org.rollcall.conformance,
            org.rollcall.tools;
    exports org.rollcall.host.key to
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.link to
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.node to
            org.rollcall.conformance,
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.program to
            org.rollcall.conformance,
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.host.setting to
            org.rollcall.sim,
            org.rollcall.tools;

    opens org.rollcall.host.link to
            com.sun.jna;

    uses org.rollcall.mac.catalog.ProtocolDescriptor;
}
