package org.rollcall.conformance.corpus;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.host.RandomStream;
import org.rollcall.host.capture.CapturedFrame;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.host.capture.fields.MapSink;
import org.rollcall.mac.frame.Frame;

/** One record of a corpus: a radiotap header, a frame and perhaps an FCS, any of which may be broken. */
public final class Specimen {
    /** Why a record is not called lawful. */
    public enum Flaw {
        /** The radiotap header has a false version or length, or presence words without end. */
        RADIOTAP,
        /** The frame's header is cut short, or is not of version 0. */
        HEADER,
        /** The frame has none of the layouts of {@link LawfulFrames}. */
        CONTENT,
        /** The frame is lawful, but for its FCS. */
        FCS
    }

    /** What is done to a record as it is put together. */
    private enum Damage {
        NONE,
        FCS,
        VERSION,
        LENGTH_TOO_SHORT,
        LENGTH_TOO_LONG,
        ENDLESS_WORDS
    }

    /** Frames longer than this are shrunk by halves before they are shrunk by bytes. */
    private static final int MOST_CUTS = 64;

    private final RadioHeader header;
    private final byte[] frame;
    private final Damage damage;

    private Specimen(RadioHeader header, byte[] frame, Damage damage) {
        // Drivers disagree on whether a control frame, or one with no body, is padded.
        boolean mayBePadded = bodyOffset(frame) < frame.length
                && new Frame(0).wrap(frame, frame.length).hasSequenceControl();
        this.header = mayBePadded ? header : header.withFlags(header.flags() & ~RadioHeader.PADDED);
        this.frame = frame;
        this.damage = damage == Damage.FCS && (header.flags() & RadioHeader.FCS_AT_END) == 0 ? Damage.NONE : damage;
    }

    /** The frame with a good FCS, under the least header. */
    public static Specimen plain(byte[] frame) {
        return new Specimen(RadioHeader.PLAIN, frame, Damage.NONE);
    }

    /** The frame as some card may have captured it. One in twelve has a bad FCS, and one in fifty a broken header. */
    public static Specimen captured(byte[] frame, RandomStream random) {
        RadioHeader header = RadioHeader.draw(random);
        if (random.nextInt(12) == 0) {
            // Not every card that keeps a damaged frame marks it.
            int mark = random.nextInt(2) * RadioHeader.FCS_FAILED;
            return new Specimen(header.withFlags(header.flags() | RadioHeader.FCS_AT_END | mark), frame, Damage.FCS);
        }
        List<Damage> broken =
                List.of(Damage.VERSION, Damage.LENGTH_TOO_SHORT, Damage.LENGTH_TOO_LONG, Damage.ENDLESS_WORDS);
        return new Specimen(
                header, frame, random.nextInt(50) == 0 ? broken.get(random.nextInt(broken.size())) : Damage.NONE);
    }

    /** Without radiotap, padding or FCS. */
    public byte[] frame() {
        return frame.clone();
    }

    /** The first of its flaws, if it is not lawful. */
    public Optional<Flaw> flaw() {
        if (damage != Damage.NONE && damage != Damage.FCS) {
            return Optional.of(Flaw.RADIOTAP);
        }
        if (Dissector.problemOf(frame) != null) {
            return Optional.of(Flaw.HEADER);
        }
        if (LawfulFrames.layoutOf(frame).isEmpty()) {
            return Optional.of(Flaw.CONTENT);
        }
        return damage == Damage.FCS ? Optional.of(Flaw.FCS) : Optional.empty();
    }

    /** As a capture of link type 127 holds it. */
    public byte[] record() {
        byte[] radiotap = header.bytes();
        int headerBytes = bodyOffset(frame);
        int padding = (header.flags() & RadioHeader.PADDED) == 0 ? 0 : -headerBytes & 3;
        boolean hasFcs = (header.flags() & RadioHeader.FCS_AT_END) != 0;
        ByteBuffer out = ByteBuffer.allocate(radiotap.length + frame.length + padding + (hasFcs ? Integer.BYTES : 0))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(radiotap).put(frame, 0, headerBytes).put(new byte[padding]);
        out.put(frame, headerBytes, frame.length - headerBytes);
        if (hasFcs) {
            out.putInt(CapturedFrame.crc(frame, 0, frame.length) ^ (damage == Damage.FCS ? 1 << frame.length % 32 : 0));
        }
        switch (damage) {
            case VERSION -> out.put(0, (byte) 1);
            case LENGTH_TOO_SHORT -> out.putShort(2, (short) (frame.length % 8));
            case LENGTH_TOO_LONG -> out.putShort(2, (short) (frame.length % 2 == 0 ? out.capacity() + 1 : 0xFFFF));
            case ENDLESS_WORDS -> Arrays.fill(out.array(), 4, radiotap.length, (byte) 0xFF);
            case NONE, FCS -> {}
        }
        return out.array();
    }

    /** Specimens like this one but simpler, with the shortest first. They need not be lawful if this one is. */
    public List<Specimen> simpler(boolean withRadiotap) {
        Stream<Specimen> frames = shorterFrames().map(shorter -> new Specimen(header, shorter, damage));
        Stream<Specimen> headers = Stream.concat(Stream.of(RadioHeader.PLAIN), header.smaller())
                .filter(other ->
                        withRadiotap && other.fields().size() < header.fields().size())
                .map(other -> new Specimen(other, frame, damage));
        Stream<Specimen> mended =
                Stream.of(new Specimen(header, frame, Damage.NONE)).filter(unused -> damage != Damage.NONE);
        return Stream.of(frames, headers, mended)
                .flatMap(some -> some)
                .sorted(Comparator.comparingInt(specimen -> specimen.record().length))
                .toList();
    }

    /** Cut short, and with each element left out, emptied or halved. */
    private Stream<byte[]> shorterFrames() {
        Stream<byte[]> cut = IntStream.concat(
                        IntStream.range(0, Math.min(frame.length, MOST_CUTS)),
                        IntStream.iterate(frame.length - MOST_CUTS, less -> less > 0, less -> less / 2)
                                .map(less -> frame.length - less))
                .mapToObj(length -> Arrays.copyOf(frame, length));
        int first = firstElement();
        Stream<byte[]> gapped = IntStream.iterate(first, at -> at + 1 < frame.length, this::elementEnd)
                .boxed()
                .flatMap(at -> Stream.of(
                        Arrays.copyOf(frame, at),
                        without(first, at),
                        without(at, elementEnd(at)),
                        withContent(at, 0),
                        withContent(at, 1)))
                .filter(shorter -> shorter.length < frame.length);
        return Stream.concat(cut, gapped);
    }

    /** Where the elements begin, or the frame's end if it has none. They and what is left over end the frame. */
    private int firstElement() {
        MapSink sink = new MapSink();
        if (bodyOffset(frame) < frame.length) {
            // A parser may look for elements in a fragment or a protected frame too, where the dissector does not.
            Frame whole = new Frame(0).wrap(frame.clone(), frame.length);
            whole.setFlag(Frame.MORE_FRAGMENTS | Frame.PROTECTED, false);
            if (whole.hasSequenceControl()) {
                whole.setSequence(0, 0);
            }
            Dissector.dissect(whole.bytes(), sink);
        }
        FieldValues fields = new FieldValues(sink.fields(), "");
        if (!fields.has("elements")) {
            return frame.length;
        }
        return frame.length
                - fields.bytes("body", new byte[0]).length
                - fields.list("elements").stream()
                        .mapToInt(element -> 2 + element.bytes("data", new byte[0]).length)
                        .sum();
    }

    private static int bodyOffset(byte[] frame) {
        return Dissector.problemOf(frame) == null ? Dissector.headerBytes(frame) : frame.length;
    }

    private int elementEnd(int at) {
        return Math.min(frame.length, at + 2 + Byte.toUnsignedInt(frame[at + 1]));
    }

    /** With none or one half of the content of the element at this place. */
    private byte[] withContent(int at, int halves) {
        int kept = (elementEnd(at) - at - 2) * halves / 2;
        byte[] shorter = without(at + 2 + kept, elementEnd(at));
        shorter[at + 1] = (byte) kept;
        return shorter;
    }

    private byte[] without(int from, int to) {
        byte[] shorter = Arrays.copyOf(frame, frame.length - (to - from));
        System.arraycopy(frame, to, shorter, from, frame.length - to);
        return shorter;
    }
}
