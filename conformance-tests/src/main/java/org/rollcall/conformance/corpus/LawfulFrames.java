package org.rollcall.conformance.corpus;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rollcall.host.RandomStream;

/** The frames that are known to be well formed in every layer, as {@code frames.shapes} describes them. None has an FCS. */
public final class LawfulFrames {
    private static final String SUFFIX = "Frame";
    private static final Map<String, Shape> LAYOUTS = load();
    private static final Shape ANY = new Shape.Choice(List.copyOf(LAYOUTS.values()));

    private LawfulFrames() {}

    /** Such as {@code beacon} and {@code eapol-key}. */
    public static List<String> layouts() {
        return List.copyOf(LAYOUTS.keySet());
    }

    public static byte[] draw(RandomStream random) {
        return draw(random, false);
    }

    /** A frame in which an element, a subframe or a packet has a false length, or one that does not suit it. */
    public static byte[] drawWithFalseLength(RandomStream random) {
        byte[] frame = draw(random, true);
        while (layoutOf(frame).isPresent()) {
            frame = draw(random, true);
        }
        return frame;
    }

    /** The name of the layout that a frame has, if it is lawful. */
    public static Optional<String> layoutOf(byte[] frame) {
        String hex = HexFormat.of().formatHex(frame);
        BitSet start = new BitSet();
        start.set(0);
        return LAYOUTS.entrySet().stream()
                .filter(layout -> layout.getValue().ends(hex, start).get(hex.length()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static byte[] draw(RandomStream random, boolean lies) {
        StringBuilder hex = new StringBuilder();
        ANY.draw(hex, random, lies);
        return HexFormat.of().parseHex(hex);
    }

    private static Map<String, Shape> load() {
        Map<String, Shape> layouts = new LinkedHashMap<>();
        Shapes.load("frames.shapes").forEach((name, shape) -> {
            if (name.endsWith(SUFFIX)) {
                String words = name.substring(0, name.length() - SUFFIX.length());
                layouts.put(words.replaceAll("\\B(?=[A-Z])", "-").toLowerCase(Locale.ROOT), shape);
            }
        });
        return layouts;
    }
}
