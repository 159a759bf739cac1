import org.jspecify.annotations.NullMarked;

/** The rules of the air, and the suites that hold anyone's MAC or radio to them. */
@NullMarked
module org.rollcall.conformance {
    requires static org.jspecify;
    requires transitive org.rollcall.hal;
    requires org.rollcall.host;
    requires org.rollcall.sim;
    requires io.netty.buffer;

    exports org.rollcall.conformance.kit;
    exports org.rollcall.conformance.check to
            org.rollcall.tools;
    exports org.rollcall.conformance.corpus to
            org.rollcall.tools;
    exports org.rollcall.conformance.fuzz to
            org.rollcall.tools;
    exports org.rollcall.conformance.suite to
            org.rollcall.tools;
}
