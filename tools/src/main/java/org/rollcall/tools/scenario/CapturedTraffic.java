package org.rollcall.tools.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.hal.Phy;
import org.rollcall.host.capture.CaptureException;
import org.rollcall.host.capture.CaptureReader;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.host.capture.Unwrapper;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.Kinds;
import org.rollcall.host.capture.fields.PieceJoiner;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;
import org.rollcall.sim.scenario.Flow;
import org.rollcall.sim.scenario.Schedule;

/** The packets of a capture as the MSDUs that would carry them, with the capture's own times. */
final class CapturedTraffic {
    private static final int LLC_SNAP_BYTES = 8;

    /** By link type: BSD loopback, Ethernet, raw IP (thrice), OpenBSD loopback and Linux's two cooked headers. */
    private static final Map<Integer, Integer> LINK_HEADER_BYTES =
            Map.of(0, 4, 1, 14, 101, 0, 228, 0, 229, 0, 108, 4, 113, 16, 276, 20);

    /** The bit of a data frame's subtype that says that it has no body. */
    private static final int NO_DATA = 4;

    private final Path file;
    private final List<Schedule.Offer> offers = new ArrayList<>();
    private final Frame view = new Frame(0);
    private final PieceJoiner pieces = new PieceJoiner();

    /** By transmitter and receiver: the Sequence Control of their last data frame, and the offer that it belongs to. */
    private final Map<List<Long>, Last> lastOnLink = new HashMap<>();

    private long number;

    private record Last(int sequenceNumber, int fragmentNumber, int offer) {}

    private CapturedTraffic(Path file) {
        this.file = file;
    }

    /** Empty if the file is no capture. */
    static List<Schedule.Offer> read(Path file) {
        CapturedTraffic traffic = new CapturedTraffic(file);
        try (InputStream in = Files.newInputStream(file)) {
            CaptureReader reader =
                    CaptureReader.ofAnyNetwork(in, new Unwrapper(FcsPolicy.AUTO, Dissector::headerBytes));
            for (CapturedFrame record = reader.next(); record != null; record = reader.next()) {
                traffic.add(record);
            }
        } catch (CaptureException e) {
            if (e.isWrongKind()) {
                return List.of();
            }
            throw new BadInput(file + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
        if (traffic.offers.isEmpty()) {
            throw new BadInput(file + ": the capture holds no data packets; give one that does");
        }
        return traffic.offers;
    }

    private void add(CapturedFrame record) {
        number++;
        long length = record.bytes().length + record.missingBytes();
        CapturedFrame.Opaque opaque = record.opaque();
        if (opaque == null) {
            addWifi(record, length);
        } else if (!opaque.broken()) {
            Integer headerBytes = LINK_HEADER_BYTES.get(opaque.linkType());
            if (headerBytes == null) {
                throw error("link type " + opaque.linkType()
                        + " is not Ethernet, IP or 802.11; export the times and sizes as CSV");
            }
            append(record.nanos(), length - headerBytes + LLC_SNAP_BYTES);
        }
    }

    /** A retry or a repair is no new message, and fragments or pieces make one. */
    private void addWifi(CapturedFrame record, long length) {
        Frame frame = view.wrap(record.bytes(), record.bytes().length);
        boolean damaged = record.radio().damaged() || (record.fcs() != null && !record.hasGoodFcs());
        if (damaged
                || frame.length() < Frame.HEADER_BYTES
                || frame.type() != FrameKind.TYPE_DATA
                || (frame.subtype() & NO_DATA) != 0
                || Kinds.nameOf(frame).equals("repair")) {
            return;
        }
        if (PieceJoiner.isPiece(frame)) {
            byte[] message = pieces.add(Arrays.copyOf(record.bytes(), (int) Math.min(length, Phy.MAX_FRAME_BYTES)));
            if (message != null) {
                append(record.nanos(), message.length);
            }
            return;
        }
        long bodyBytes = length - Dissector.headerBytes(record.bytes());
        List<Long> link = List.of(frame.transmitter(), frame.receiver());
        Last last = lastOnLink.get(link);
        if (last == null
                || last.sequenceNumber != frame.sequenceNumber()
                || (frame.fragmentNumber() == 0 && !frame.hasFlag(Frame.RETRY))) {
            append(record.nanos(), bodyBytes);
            lastOnLink.put(link, new Last(frame.sequenceNumber(), frame.fragmentNumber(), offers.size() - 1));
        } else if (frame.fragmentNumber() > last.fragmentNumber) {
            Schedule.Offer begun = offers.get(last.offer);
            offers.set(last.offer, offer(begun.afterNanos(), begun.sizeBytes() + bodyBytes));
            lastOnLink.put(link, new Last(last.sequenceNumber, frame.fragmentNumber(), last.offer));
        }
    }

    private void append(long nanos, long bytes) {
        if (offers.size() == TrafficFile.MAX_MESSAGES) {
            throw error("there are more than " + offers.size() + " messages; save a part of the capture");
        }
        offers.add(offer(nanos, bytes));
    }

    private Schedule.Offer offer(long nanos, long bytes) {
        if (bytes > Frame.MAX_MSDU_BYTES) {
            throw error("it makes a message of " + bytes + " bytes, and one holds at most " + Frame.MAX_MSDU_BYTES
                    + "; capture without segmentation offload, jumbo frames or A-MSDUs, or filter such packets out");
        }
        return new Schedule.Offer(nanos, (int) Math.max(bytes, Flow.MIN_SIZE_BYTES));
    }

    private BadInput error(String problem) {
        return new BadInput(file + ": packet " + number + ": " + problem);
    }
}
