import org.jspecify.annotations.NullMarked;

/** The 802.11 codec, DCF and the multicast protocols: what would be flashed. */
@NullMarked
module org.rollcall.mac {
    requires static org.jspecify;
    requires transitive org.rollcall.hal;

    exports org.rollcall.mac;
    exports org.rollcall.mac.access to
            org.rollcall.sim;
    exports org.rollcall.mac.catalog;
    exports org.rollcall.mac.erasure;
    exports org.rollcall.mac.frame;
    exports org.rollcall.mac.host;
    exports org.rollcall.mac.link to
            org.rollcall.sim;
    exports org.rollcall.mac.multicast.rollcall to
            org.rollcall.tools;
    exports org.rollcall.mac.protocol;
    exports org.rollcall.mac.layer to
            org.rollcall.host;
    exports org.rollcall.mac.pace to
            org.rollcall.host;
    exports org.rollcall.mac.seal to
            org.rollcall.host;
    exports org.rollcall.mac.setting to
            org.rollcall.host,
            org.rollcall.sim,
            org.rollcall.tools;
    exports org.rollcall.mac.support to
            org.rollcall.sim;
    exports org.rollcall.mac.transfer;
    exports org.rollcall.mac.window;

    provides org.rollcall.mac.catalog.ProtocolDescriptor with
            org.rollcall.mac.multicast.plain.PlainDescriptor,
            org.rollcall.mac.multicast.bmmm.BmmmDescriptor,
            org.rollcall.mac.multicast.lbp.LbpDescriptor,
            org.rollcall.mac.multicast.lbpi.ImprovedLbpDescriptor,
            org.rollcall.mac.multicast.dbp.DbpDescriptor,
            org.rollcall.mac.multicast.pbp.PbpDescriptor,
            org.rollcall.mac.multicast.nop.NopDescriptor,
            org.rollcall.mac.multicast.tbp.TbpDescriptor,
            org.rollcall.mac.multicast.mmfp.MmfpDescriptor,
            org.rollcall.mac.multicast.lamm.LammDescriptor,
            org.rollcall.mac.multicast.tanggerla.TangGerlaDescriptor,
            org.rollcall.mac.multicast.bsma.BsmaDescriptor,
            org.rollcall.mac.multicast.bmw.BmwDescriptor,
            org.rollcall.mac.multicast.riskrts.RiskRtsDescriptor,
            org.rollcall.mac.multicast.back.BackDescriptor,
            org.rollcall.mac.multicast.beam.BeamDescriptor,
            org.rollcall.mac.multicast.arbnack.ArbNackDescriptor,
            org.rollcall.mac.multicast.chain.ChainDescriptor,
            org.rollcall.mac.multicast.rtsonly.RtsOnlyDescriptor,
            org.rollcall.mac.multicast.robust.RobustDescriptor,
            org.rollcall.mac.multicast.emcd.EmcdDescriptor,
            org.rollcall.mac.multicast.lprmp.LprmpDescriptor,
            org.rollcall.mac.multicast.rbrp.RbrpDescriptor,
            org.rollcall.mac.multicast.rrar.RrarDescriptor,
            org.rollcall.mac.multicast.mmp.MmpDescriptor,
            org.rollcall.mac.multicast.bpbt.BpbtDescriptor,
            org.rollcall.mac.multicast.rmac.RmacDescriptor,
            org.rollcall.mac.multicast.nakpoll.NakPollDescriptor,
            org.rollcall.mac.multicast.nlbp.NlbpDescriptor,
            org.rollcall.mac.multicast.ndbp.NdbpDescriptor,
            org.rollcall.mac.multicast.npbp.NpbpDescriptor,
            org.rollcall.mac.multicast.dms.DmsDescriptor,
            org.rollcall.mac.multicast.gcrur.GcrUrDescriptor,
            org.rollcall.mac.multicast.gcrba.GcrBaDescriptor,
            org.rollcall.mac.multicast.rollcall.RollcallDescriptor;
}
