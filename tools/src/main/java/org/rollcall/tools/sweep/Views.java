package org.rollcall.tools.sweep;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Lists whose items are made when they are asked for, since a million runs are too many to hold. */
final class Views {
    private Views() {}

    static <T> List<T> of(int size, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    static List<Long> of(long[] numbers) {
        return of(numbers.length, index -> numbers[index]);
    }

    static <T> List<T> at(List<T> all, int[] places) {
        return of(places.length, index -> all.get(places[index]));
    }

    /** Asks about each item once, now. */
    static <T> List<T> filtered(List<T> all, Predicate<T> wanted) {
        return at(
                all,
                IntStream.range(0, all.size())
                        .filter(place -> wanted.test(all.get(place)))
                        .toArray());
    }

    /** Where some of a list's items, in its order, stand in it. */
    static <T> int[] placesIn(List<T> all, List<T> some) {
        int[] places = new int[some.size()];
        for (int index = 0, place = 0; index < places.length; place++) {
            if (all.get(place).equals(some.get(index))) {
                places[index++] = place;
            }
        }
        return places;
    }

    /** Every {@code count}-th, from the one at {@code index}, which counts from 1. */
    static <T> List<T> share(List<T> all, int index, int count) {
        return of(Math.floorDiv(all.size() - index, count) + 1, step -> all.get(index - 1 + step * count));
    }
}
