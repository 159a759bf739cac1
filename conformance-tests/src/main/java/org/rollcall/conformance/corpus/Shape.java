package org.rollcall.conformance.corpus;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.rollcall.host.RandomStream;

/** A set of byte strings, written in hex. It can both draw a member and recognise one, so the two cannot disagree. */
sealed interface Shape {
    /** Appends a member. With {@code lies}, some parts that have a length get a false or an unfit one. */
    void draw(StringBuilder hex, RandomStream random, boolean lies);

    /** The places at which a member may end, if it begins at any of {@code starts}. */
    BitSet ends(String hex, BitSet starts);

    /** One of these hex digits. */
    record Digit(String choices) implements Shape {
        @Override
        public void draw(StringBuilder hex, RandomStream random, boolean lies) {
            hex.append(choices.charAt(random.nextInt(choices.length())));
        }

        @Override
        public BitSet ends(String hex, BitSet starts) {
            BitSet ends = new BitSet();
            for (int at = starts.nextSetBit(0); at >= 0 && at < hex.length(); at = starts.nextSetBit(at + 1)) {
                ends.set(at + 1, choices.indexOf(hex.charAt(at)) >= 0);
            }
            return ends;
        }
    }

    /** Each part in turn. */
    record Sequence(List<Shape> parts) implements Shape {
        @Override
        public void draw(StringBuilder hex, RandomStream random, boolean lies) {
            parts.forEach(part -> part.draw(hex, random, lies));
        }

        @Override
        public BitSet ends(String hex, BitSet starts) {
            BitSet ends = starts;
            for (int i = 0; i < parts.size() && !ends.isEmpty(); i++) {
                ends = parts.get(i).ends(hex, ends);
            }
            return ends;
        }
    }

    /** Any one of the options. */
    record Choice(List<Shape> options) implements Shape {
        @Override
        public void draw(StringBuilder hex, RandomStream random, boolean lies) {
            options.get(random.nextInt(options.size())).draw(hex, random, lies);
        }

        @Override
        public BitSet ends(String hex, BitSet starts) {
            BitSet ends = new BitSet();
            options.forEach(option -> ends.or(option.ends(hex, starts)));
            return ends;
        }
    }

    /** One part, from {@code least} to {@code most} times. */
    record Repeat(Shape part, int least, int most) implements Shape {
        private static final int USUAL_SPAN = 24;

        /** Most draws are short, and the two limits come often. */
        @Override
        public void draw(StringBuilder hex, RandomStream random, boolean lies) {
            int span = most - least + 1;
            int count = switch (random.nextInt(12)) {
                case 0 -> least;
                case 1 -> most;
                case 2 -> least + random.nextInt(span);
                default -> least + random.nextInt(Math.min(span, USUAL_SPAN));
            };
            for (int i = 0; i < count; i++) {
                part.draw(hex, random, lies);
            }
        }

        @Override
        public BitSet ends(String hex, BitSet starts) {
            BitSet ends = new BitSet();
            BitSet reached = starts;
            for (int count = 0; count <= most && !reached.isEmpty(); count++) {
                if (count >= least) {
                    ends.or(reached);
                }
                reached = part.ends(hex, reached);
            }
            return ends;
        }
    }

    /** A big-endian count of bytes, which takes so many hex digits, and then that many bytes of content. */
    record Counted(int digits, Shape content) implements Shape {
        private static final int MOST_IN_A_BYTE = 255;

        @Override
        public void draw(StringBuilder hex, RandomStream random, boolean lies) {
            StringBuilder own = new StringBuilder();
            content.draw(own, random, lies);
            int bytes = own.length() / 2;
            int told = bytes;
            if (lies && random.nextInt(4) == 0) {
                int[] others = {0, 1, Math.max(0, bytes - 1), bytes + 1, random.nextInt(256), MOST_IN_A_BYTE, -1};
                told = others[random.nextInt(others.length)];
                // Half the time the content follows suit, so that only a parser that knows the part can object.
                if (told >= 0 && random.nextInt(2) == 0) {
                    own.append("41".repeat(Math.max(0, told - bytes))).setLength(2 * told);
                }
            }
            hex.append(HexFormat.of().toHexDigits(told, digits)).append(own);
        }

        @Override
        public BitSet ends(String hex, BitSet starts) {
            BitSet ends = new BitSet();
            starts.stream().filter(at -> at + digits <= hex.length()).forEach(at -> {
                BitSet inside = new BitSet();
                inside.set(at + digits);
                int end = at + digits + 2 * HexFormat.fromHexDigits(hex, at, at + digits);
                if (content.ends(hex, inside).get(end)) {
                    ends.set(end);
                }
            });
            return ends;
        }
    }
}
