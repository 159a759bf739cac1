package org.rollcall.mac.multicast.rollcall.repair;

import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Window;

/** The repairs that are due in one window: plain repeats first, and then coded ones. */
public final class RepairQueue {
    private final Window window;
    private final Bitmap repeats = new Bitmap();

    /** By place: how many more times it is to be repeated unasked. */
    private final byte[] copies;

    private int codedDue;
    private int codedTaken;
    private int taken;

    RepairQueue(Window window) {
        this.window = window;
        copies = new byte[window.capacity()];
    }

    /** The live places that are to be repeated as they are. */
    public Bitmap repeatsDue() {
        return repeats.retainAll(window.live());
    }

    public int codedDue() {
        return codedDue;
    }

    public boolean isEmpty() {
        return codedDue == 0 && !repeats.intersects(window.live());
    }

    void begin() {
        repeats.clear();
        codedDue = 0;
        codedTaken = 0;
        taken = 0;
        for (int place = 0; place < copies.length; place++) {
            copies[place] = 0;
        }
    }

    /** In this window, of either kind. */
    int taken() {
        return taken;
    }

    int codedTaken() {
        return codedTaken;
    }

    /** Takes the next repair, of which one must be due. Returns the place of a repeat, or {@link Bitmap#NONE}. */
    int take() {
        taken++;
        int place = repeatsDue().next(0);
        if (place != Bitmap.NONE) {
            repeats.remove(place);
        } else {
            codedDue--;
            codedTaken++;
        }
        return place;
    }

    void setCodedDue(int count) {
        codedDue = Math.max(0, count);
    }

    /** Returns how many of these were not due yet. */
    int repeat(Bitmap places) {
        int before = repeats.count();
        return repeats.addAll(places).count() - before;
    }

    void setCopies(int place, int count) {
        copies[place] = (byte) count;
    }

    boolean hasCopies() {
        Bitmap live = window.live();
        int place = live.next(0);
        while (place != Bitmap.NONE && copies[place] == 0) {
            place = live.next(place + 1);
        }
        return place != Bitmap.NONE;
    }

    /** Makes the next copy of each message due, and returns how many they are. */
    int releaseCopies() {
        Bitmap live = window.live();
        int count = 0;
        for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
            if (copies[place] > 0) {
                copies[place]--;
                count += repeats.has(place) ? 0 : 1;
                repeats.add(place);
            }
        }
        return count;
    }
}
