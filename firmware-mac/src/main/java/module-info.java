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
    exports org.rollcall.mac.window;

    provides org.rollcall.mac.catalog.ProtocolDescriptor with
            org.rollcall.mac.multicast.plain.PlainDescriptor,
            org.rollcall.mac.multicast.bmmm.BmmmDescriptor,
            org.rollcall.mac.multicast.feedback.LbpDescriptor,
            org.rollcall.mac.multicast.feedback.ImprovedLbpDescriptor,
            org.rollcall.mac.multicast.feedback.DbpDescriptor,
            org.rollcall.mac.multicast.feedback.PbpDescriptor,
            org.rollcall.mac.multicast.feedback.NopDescriptor,
            org.rollcall.mac.multicast.tbp.TbpDescriptor,
            org.rollcall.mac.multicast.listed.MmfpDescriptor,
            org.rollcall.mac.multicast.bmmm.LammDescriptor,
            org.rollcall.mac.multicast.bsma.TangGerlaDescriptor,
            org.rollcall.mac.multicast.bsma.BsmaDescriptor,
            org.rollcall.mac.multicast.bmw.BmwDescriptor,
            org.rollcall.mac.multicast.risk.RiskRtsDescriptor,
            org.rollcall.mac.multicast.pulse.BackDescriptor,
            org.rollcall.mac.multicast.pulse.BeamDescriptor,
            org.rollcall.mac.multicast.pulse.ArbNackDescriptor,
            org.rollcall.mac.multicast.chain.ChainDescriptor,
            org.rollcall.mac.multicast.leadin.RtsOnlyDescriptor,
            org.rollcall.mac.multicast.guard.RobustDescriptor,
            org.rollcall.mac.multicast.leadin.EmcdDescriptor,
            org.rollcall.mac.multicast.leadin.LprmpDescriptor,
            org.rollcall.mac.multicast.rbrp.RbrpDescriptor,
            org.rollcall.mac.multicast.bmw.RrarDescriptor,
            org.rollcall.mac.multicast.listed.MmpDescriptor,
            org.rollcall.mac.multicast.listed.BpbtDescriptor,
            org.rollcall.mac.multicast.listed.RmacDescriptor,
            org.rollcall.mac.multicast.inquiry.NakPollDescriptor,
            org.rollcall.mac.multicast.onenak.NlbpDescriptor,
            org.rollcall.mac.multicast.onenak.NdbpDescriptor,
            org.rollcall.mac.multicast.onenak.NpbpDescriptor,
            org.rollcall.mac.multicast.dms.DmsDescriptor,
            org.rollcall.mac.multicast.gcrur.GcrUrDescriptor,
            org.rollcall.mac.multicast.gcrba.GcrBaDescriptor,
            org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
}
