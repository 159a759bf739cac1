package org.rollcall.mac.window;

/** A bitmap of twice the size, for 802.11ax's block ack window. It is apart so that a station with none pays nothing for it. */
final class WideBitmap extends Bitmap {
    /** The places from {@link #SIZE} up. */
    private final Bitmap upper = new Bitmap();

    @Override
    Bitmap another() {
        return new WideBitmap();
    }

    @Override
    int size() {
        return WIDE_SIZE;
    }

    @Override
    public boolean isEmpty() {
        return super.isEmpty() && upper.isEmpty();
    }

    @Override
    public int count() {
        return super.count() + upper.count();
    }

    @Override
    public boolean has(int place) {
        return place < SIZE ? super.has(place) : upper.has(place - SIZE);
    }

    @Override
    public boolean intersects(Bitmap other) {
        return super.intersects(other) || upper.intersects(upperOf(other));
    }

    @Override
    public int next(int from) {
        int place = super.next(from);
        if (place != NONE) {
            return place;
        }
        place = upper.next(Math.max(0, from - SIZE));
        return place == NONE ? NONE : SIZE + place;
    }

    @Override
    public void add(int place) {
        if (place < SIZE) {
            super.add(place);
        } else {
            upper.add(place - SIZE);
        }
    }

    @Override
    public void remove(int place) {
        if (place < SIZE) {
            super.remove(place);
        } else {
            upper.remove(place - SIZE);
        }
    }

    @Override
    public void clear() {
        super.clear();
        upper.clear();
    }

    @Override
    public Bitmap copy(Bitmap other) {
        upper.copy(upperOf(other));
        return super.copy(other);
    }

    @Override
    public Bitmap addAll(Bitmap other) {
        upper.addAll(upperOf(other));
        return super.addAll(other);
    }

    @Override
    public Bitmap removeAll(Bitmap other) {
        upper.removeAll(upperOf(other));
        return super.removeAll(other);
    }

    @Override
    public Bitmap retainAll(Bitmap other) {
        upper.retainAll(upperOf(other));
        return super.retainAll(other);
    }

    @Override
    public Bitmap fill(int span) {
        upper.fill(SIZE);
        return super.fill(span);
    }

    @Override
    public Bitmap set(long lowWord, long highWord) {
        upper.clear();
        return super.set(lowWord, highWord);
    }

    @Override
    public boolean isSameAs(Bitmap other) {
        return super.isSameAs(other) && upper.isSameAs(upperOf(other));
    }

    @Override
    public Bitmap retainBelow(int span) {
        upper.retainBelow(Math.max(0, span - SIZE));
        return super.retainBelow(span);
    }

    @Override
    public void shiftDown(int places) {
        for (int place = next(0); places > 0 && place != NONE; place = next(place + 1)) {
            remove(place);
            if (place >= places) {
                add(place - places);
            }
        }
    }

    @Override
    public Bitmap read(byte[] bytes, int offset, int span) {
        super.read(bytes, offset, Math.min(span, SIZE));
        upper.read(bytes, offset + SIZE / 8, span - SIZE);
        return this;
    }

    @Override
    public int write(byte[] bytes, int offset, int span) {
        return upper.write(bytes, super.write(bytes, offset, Math.min(span, SIZE)), span - SIZE);
    }

    private static Bitmap upperOf(Bitmap other) {
        return ((WideBitmap) other).upper;
    }
}
