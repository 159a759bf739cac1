package org.rollcall.conformance.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.host.RandomStream;

/**
 * A radiotap header in one of the many layouts that drivers write. It shares no table with the reader of captures.
 *
 * @param fields in the order of their namespaces and bits
 */
record RadioHeader(List<Field> fields) {
    /**
     * A field of radiotap's own, or with the bit {@link #VENDOR} all that a vendor's namespace holds.
     *
     * @param namespace counts the presence words from 0
     */
    record Field(int namespace, int bit, String hex) {}

    static final int FCS_AT_END = 0x10;
    static final int PADDED = 0x20;
    static final int FCS_FAILED = 0x40;

    /** The least that can say that there is an FCS. */
    static final RadioHeader PLAIN = new RadioHeader(List.of(new Field(0, RadioHeader.FLAGS, "10")));

    private static final int FLAGS = 1;
    private static final int FHSS = 4;
    private static final int SIGNAL = 5;
    private static final int RADIOTAP_NEXT = 29;
    private static final int VENDOR = 30;
    private static final int ANOTHER_WORD = 31;
    private static final int MOST_BYTES = 512;

    /** By presence bit, from radiotap.org. */
    private static final int[] ALIGNMENTS = {
        8, 1, 1, 2, 2, 1, 1, 2, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1, 4, 1, 4, 2, 8, 2, 2, 2, 1, 2, 4, 1, 2
    };

    /** Rate, MCS, VHT and HE. Each says how the frame was sent, so a header has only one. */
    private static final List<Integer> MODULATIONS = List.of(2, 19, 21, 23);

    /** The signal and the antenna, which Linux repeats for each antenna. */
    private static final List<Integer> PER_ANTENNA = List.of(SIGNAL, 11);

    private static final Map<String, Shape> VALUES = Shapes.load("radiotap.shapes");

    static RadioHeader draw(RandomStream random) {
        List<Field> fields = new ArrayList<>();
        int fullness = 10 + random.nextInt(70);
        int namespaces = random.nextInt(3) == 0 ? 2 + random.nextInt(4) : 1;
        int modulation = MODULATIONS.get(Math.max(0, random.nextInt(6) - 2));
        for (int bit = 0; bit < RADIOTAP_NEXT; bit++) {
            int percent;
            if (bit == SIGNAL && namespaces > 1) {
                percent = 100;
            } else if (bit == FLAGS || bit == modulation) {
                percent = 90;
            } else {
                percent = MODULATIONS.contains(bit) ? 0 : bit == FHSS ? 2 : fullness;
            }
            if (VALUES.containsKey("Bit" + bit) && random.nextInt(100) < percent) {
                fields.add(field(0, bit, random));
            }
        }
        for (int namespace = 1; namespace < namespaces; namespace++) {
            for (int bit : random.nextInt(4) == 0 ? List.of(VENDOR) : PER_ANTENNA) {
                fields.add(field(namespace, bit, random));
            }
        }
        return new RadioHeader(fields);
    }

    /** The field Flags, or 0 without it. */
    int flags() {
        return fields.stream()
                .filter(field -> field.bit() == FLAGS)
                .mapToInt(field -> HexFormat.fromHexDigits(field.hex()))
                .sum();
    }

    /** With this value in Flags, if it has that field. */
    RadioHeader withFlags(int flags) {
        String hex = HexFormat.of().toHexDigits((byte) flags);
        return new RadioHeader(fields.stream()
                .map(field -> field.bit() == FLAGS ? new Field(0, FLAGS, hex) : field)
                .toList());
    }

    /** The same without a field, and with only a field, for each field. */
    Stream<RadioHeader> smaller() {
        return fields.stream()
                .flatMap(one -> Stream.of(
                        fields.stream().filter(field -> !field.equals(one)).toList(), List.of(one)))
                .filter(fewer -> fewer.size() < fields.size() && givesWholeSignalFirst(fewer))
                .map(RadioHeader::new);
    }

    /** Without it, a parser could fairly take the signal of one antenna for that of the frame, or not. */
    private static boolean givesWholeSignalFirst(List<Field> fields) {
        return fields.stream()
                .filter(field -> field.bit() == SIGNAL)
                .limit(1)
                .allMatch(field -> field.namespace() == 0);
    }

    byte[] bytes() {
        List<Integer> namespaces = IntStream.concat(
                        IntStream.of(0), fields.stream().mapToInt(Field::namespace))
                .distinct()
                .boxed()
                .toList();
        ByteBuffer out = ByteBuffer.allocate(MOST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        int[] words = new int[namespaces.size()];
        out.position(4 + 4 * words.length);
        for (Field field : fields) {
            int word = namespaces.indexOf(field.namespace());
            boolean isVendors = field.bit() == VENDOR;
            if (word > 0) {
                words[word - 1] |= 1 << ANOTHER_WORD | 1 << (isVendors ? VENDOR : RADIOTAP_NEXT);
            }
            words[word] |= isVendors ? 0 : 1 << field.bit();
            out.position((out.position() + ALIGNMENTS[field.bit()] - 1) & -ALIGNMENTS[field.bit()]);
            out.put(HexFormat.of().parseHex(field.hex()));
        }
        int length = out.position();
        out.putShort(2, (short) length).position(4).asIntBuffer().put(words);
        return Arrays.copyOf(out.array(), length);
    }

    private static Field field(int namespace, int bit, RandomStream random) {
        StringBuilder hex = new StringBuilder();
        requireNonNull(VALUES.get("Bit" + bit)).draw(hex, random, false);
        return new Field(namespace, bit, hex.toString());
    }
}
