package org.rollcall.mac.window;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns places into bitmaps and back, for tests. */
public final class Places {
    private Places() {}

    public static Bitmap of(int... places) {
        Bitmap bitmap = new Bitmap();
        Arrays.stream(places).forEach(bitmap::add);
        return bitmap;
    }

    /** The first so many. */
    public static Bitmap below(int count) {
        return of(IntStream.range(0, count).toArray());
    }

    public static List<Integer> in(Bitmap bitmap) {
        return IntStream.range(0, Bitmap.SIZE).filter(bitmap::has).boxed().toList();
    }
}
