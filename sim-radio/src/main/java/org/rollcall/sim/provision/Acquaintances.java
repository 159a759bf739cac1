package org.rollcall.sim.provision;

import java.util.Arrays;

/** The neighbours that each station has been told of, and the other way round. */
final class Acquaintances {
    /** By station, in rising order. */
    private final int[][] neighbors;

    /** By station: those that have had it among their neighbours, in rising order. Empty until somebody asks. */
    private int[][] knowers = {};

    Acquaintances(int[][] neighbors) {
        this.neighbors = neighbors;
    }

    int[] of(int station) {
        return neighbors[station];
    }

    void set(int station, int[] others) {
        neighbors[station] = others;
        for (int index = 0; index < others.length && knowers.length > 0; index++) {
            addKnower(others[index], station);
        }
    }

    /** The station itself and those that know it, in rising order. */
    int[] andKnowersOf(int station) {
        if (knowers.length == 0) {
            findKnowers();
        }
        return Arrays.stream(knowers[station])
                .filter(other -> other == station || Arrays.binarySearch(neighbors[other], station) >= 0)
                .toArray();
    }

    private void findKnowers() {
        int[] counts = new int[neighbors.length];
        Arrays.stream(neighbors).flatMapToInt(Arrays::stream).forEach(known -> counts[known]++);
        knowers = Arrays.stream(counts).mapToObj(count -> new int[count + 1]).toArray(int[][]::new);
        for (int station = neighbors.length - 1; station >= 0; station--) {
            knowers[station][counts[station]--] = station;
            for (int known : neighbors[station]) {
                knowers[known][counts[known]--] = station;
            }
        }
    }

    private void addKnower(int known, int knower) {
        int[] old = knowers[known];
        int place = ~Arrays.binarySearch(old, knower);
        if (place >= 0) {
            knowers[known] = Arrays.copyOf(old, old.length + 1);
            System.arraycopy(old, place, knowers[known], place + 1, old.length - place);
            knowers[known][place] = knower;
        }
    }
}
