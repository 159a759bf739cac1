package org.rollcall.host.capture.fields;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.frame.FrameKind;

/** Gives an onlooker each message whose first copies it saw on a packet radio, once, in whatever order they came. */
public final class PieceJoiner {
    private static final int PIECES_KEPT = 1024;

    private record Place(long sender, long destination, int life, int position) {
        Place plus(int step) {
            return new Place(sender, destination, life, position + step);
        }
    }

    private record Piece(boolean continues, boolean continued, String hex) {}

    private final Map<Place, Piece> pieces = new LinkedHashMap<>();

    /** Of a readable frame. Its message is for address 3. */
    public static boolean isPiece(Frame frame) {
        return frame.is(FrameKind.DATA, CodePoints.PIECE_CONCEALMENT);
    }

    /** Returns the message that this piece completes, if any. */
    public byte @Nullable [] add(byte[] bytes) {
        if (Dissector.problemOf(bytes) != null) {
            return null;
        }
        MapSink sink = new MapSink();
        Dissector.dissect(bytes, sink);
        Map<String, Object> fields = sink.fields();
        if (!(fields.get("life") instanceof Long life && fields.get("position") instanceof Long position)) {
            return null;
        }
        Frame frame = new Frame(0).wrap(bytes, bytes.length);
        Place place = new Place(frame.transmitter(), frame.address3(), life.intValue(), position.intValue());
        Piece piece = new Piece(
                Boolean.TRUE.equals(fields.get("continues")),
                Boolean.TRUE.equals(fields.get("continued")),
                fields.getOrDefault("body", "").toString());
        if (pieces.putIfAbsent(place, piece) != null) {
            return null;
        }
        if (pieces.size() > PIECES_KEPT) {
            pieces.remove(pieces.keySet().iterator().next());
        }
        return messageAt(place);
    }

    private byte @Nullable [] messageAt(Place place) {
        Place at = place;
        Piece piece = pieces.get(at);
        while (piece != null && piece.continues) {
            at = at.plus(-1);
            piece = pieces.get(at);
        }
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        while (piece != null) {
            message.writeBytes(HexFormat.of().parseHex(piece.hex));
            if (!piece.continued) {
                return message.toByteArray();
            }
            at = at.plus(1);
            piece = pieces.get(at);
        }
        return null;
    }
}
