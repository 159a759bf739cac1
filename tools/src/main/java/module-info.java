import org.jspecify.annotations.NullMarked;

/** The rollcall command, whose commands, flags and JSON keys are its interface, and a way to run scenarios from Java. */
@NullMarked
module org.rollcall.tools {
    requires static org.jspecify;
    requires static org.junit.jupiter.api;
    requires org.rollcall.conformance;
    requires org.rollcall.host;
    requires transitive org.rollcall.sim;
    requires java.xml;
    requires jdk.zipfs;
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.databind;
    requires com.fazecast.jSerialComm;
    requires com.github.albfernandez.juniversalchardet;
    requires com.sun.jna;
    requires HdrHistogram;
    requires hipparchus.core;
    requires info.picocli;
    requires io.netty.buffer;
    requires io.netty.codec;
    requires io.netty.codec.http;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.transport;
    requires org.apache.commons.csv;
    requires org.apache.commons.io;
    requires org.apache.commons.text;
    requires org.snakeyaml.engine;

    exports org.rollcall.tools.api;
    exports org.rollcall.tools.junit;

    opens org.rollcall.tools.bridge to
            com.sun.jna;
    opens org.rollcall.tools.cli to
            info.picocli;
    opens org.rollcall.tools.sweep to
            com.fasterxml.jackson.databind;
}
