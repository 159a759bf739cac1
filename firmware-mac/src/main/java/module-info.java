import org.jspecify.annotations.NullMarked;

/** The 802.11 codec, DCF and the multicast protocols: what would be flashed. */
@NullMarked
module org.rollcall.mac {
    requires static org.jspecify;
    requires transitive org.rollcall.hal;

    exports org.rollcall.mac;
    exports org.rollcall.mac.catalog;
    exports org.rollcall.mac.frame;
    exports org.rollcall.mac.host;
    exports org.rollcall.mac.protocol;

    provides org.rollcall.mac.catalog.ProtocolDescriptor with
            org.rollcall.mac.multicast.plain.PlainDescriptor,
            org.rollcall.mac.multicast.bmmm.BmmmDescriptor;
}
