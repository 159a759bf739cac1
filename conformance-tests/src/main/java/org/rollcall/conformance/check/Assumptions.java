package org.rollcall.conformance.check;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Standard;

/** What the checker is told beyond the capture. Without being told, it assumes nothing that could accuse wrongly. */
public final class Assumptions {
    /** Which instant a capture's times mean. */
    public enum Stamps {
        /** Recognise Rollcall's and ns-3's captures, and take any other's times as coarse. */
        AUTO,
        START,
        END,
        /** The start of a frame that the capturing station sent, and the end of one that it heard, which has a signal. */
        NS3,
        COARSE
    }

    /** The kind of radio that the stations have. */
    public enum Radios {
        /** Timed, unless Rollcall's mark says otherwise, or a station sends a frame that only a packet radio has. */
        AUTO,
        TIMED,
        PACKET
    }

    public Radios radios = Radios.AUTO;

    /** In place of the radio header's. */
    public @Nullable Standard standard;

    /** For frames whose rate the capture lacks; 0 if unknown. */
    public int dataRateKbps;

    public int controlRateKbps;

    public Stamps stamps = Stamps.AUTO;

    /** Whether four zero bytes stand in for each FCS. ns-3's are recognised without this. */
    public boolean zeroFcs;

    /** The one group protocol in use. Null allows any that the checker knows. */
    public @Nullable String protocol;

    /** Whether the capture holds every frame that was sent. */
    public boolean complete;

    /** Whether every station senses every frame, and reads each that overlaps no other. */
    public boolean allHear;

    /** The addresses of the exceptions to {@link #allHear}: stations that sense a frame at an MCS, but may lack the PHY to read it. */
    public Set<Long> partialReaders = Set.of();

    /** The longest link, in place of what the capture says. */
    public @Nullable Double maxDistanceMetres;

    /** How far any station's clock is from true time, in place of what the capture says. */
    public @Nullable Double maxDriftPpm;

    /** Whether to hold radios to the standard's times though the capture says that they are slow. */
    public boolean strictTimes;

    public Set<String> ignored = Set.of();
}
