package org.rollcall.mac.neighbor;

/** The entries of the neighbours that receive one group, earliest first. */
final class Members {
    private final int[] members;
    private int size;

    Members(int capacity) {
        members = new int[capacity];
    }

    int size() {
        return size;
    }

    int get(int index) {
        return members[index];
    }

    void update(int entry, boolean was, boolean is) {
        if (is && !was) {
            members[size++] = entry;
        } else if (was && !is) {
            int index = 0;
            while (members[index] != entry) {
                index++;
            }
            System.arraycopy(members, index + 1, members, index, --size - index);
        }
    }
}
