package org.rollcall.sim.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;

/** The stations in space: who reaches whom, and how strongly. If any moves, the times asked about must not go back. */
public final class Space {
    /** The most directed pairs of stations that may reach each other: some 3,000 stations in one cell. */
    public static final int MAX_LINKS = 10_000_000;

    private final Propagation propagation;
    private final List<Site> sites;
    private final LinkBudget budget;
    private final Trajectory[] places;
    private final boolean moving;
    private final boolean oneHeight;
    /** By sender, if nothing moves but by events. It is made when first needed, as is the index. */
    private Reach @Nullable [] fixed;

    private @Nullable SpatialIndex index;

    /** The senders whose reach an event has outdated. A frame on the air keeps the reach that it set out with. */
    private final BitSet outdated = new BitSet();

    /** By sender and listener: see {@link Reach#slot}. Only for senders whose reach has changed. */
    private final Map<Integer, Map<Integer, Integer>> slots = new HashMap<>();

    /** By sender and listener: the losses that events have set. */
    private final Map<Integer, Map<Integer, Double>> setLosses = new TreeMap<>();

    // The reach being gathered.
    private final long[] links;
    private final double[] powers;
    private final double[] losses;
    private int count;

    /** By the power sent, the level to be reached and the height. */
    private final Map<List<Double>, Double> ranges = new HashMap<>();

    private Reach probe = Reach.NOWHERE;
    private int longestDelayNanos;

    public Space(Propagation propagation, List<Site> sites, long seed) {
        this.propagation = propagation;
        this.sites = sites;
        budget = new LinkBudget(propagation, sites, seed);
        places = sites.stream().map(site -> new Trajectory(site, seed)).toArray(Trajectory[]::new);
        moving = anyMoves(sites) && !(propagation instanceof Propagation.Links);
        oneHeight = sites.stream()
                .flatMapToDouble(Site::heights)
                .allMatch(z -> z == sites.get(0).start().z());
        links = new long[places.length];
        powers = new double[places.length];
        losses = new double[places.length];
        if (propagation instanceof Propagation.Links table) {
            fixed = fixFrom(table);
        }
    }

    /** Whether more than {@link #MAX_LINKS} pairs reach each other at the start. It builds no table. */
    public static boolean isTooDense(Propagation propagation, List<Site> sites) {
        if (propagation instanceof Propagation.Links table) {
            return table.links().size() > MAX_LINKS;
        }
        if ((long) sites.size() * (sites.size() - 1) <= MAX_LINKS) {
            return false;
        }
        Space space = new Space(propagation, sites, 0);
        long pairs = 0;
        for (int sender = 0; sender < sites.size() && pairs <= MAX_LINKS; sender++) {
            space.gatherNear(sender, 0);
            pairs += space.count;
            space.count = 0;
        }
        return pairs > MAX_LINKS;
    }

    public Propagation propagation() {
        return propagation;
    }

    public int size() {
        return places.length;
    }

    public String name(int station) {
        return sites.get(station).name();
    }

    public Tuning tuning(int station) {
        return budget.tunings[station];
    }

    /** Null for a station that has the network's PHY. */
    public @Nullable Phy ownPhy(int station) {
        return sites.get(station).phy();
    }

    public boolean isMoving() {
        return moving;
    }

    /** Whether all stations keep to one height. */
    public boolean isLevel() {
        return oneHeight;
    }

    /** Null if interference is summed exactly, so that a reach holds every station at which its signal counts. */
    public @Nullable FaintPowers faintPowers() {
        return budget.faint;
    }

    /** From this far off, a faint signal is much the same at a sender and at all who can decode that sender. */
    public double distantMetres() {
        return budget.distantMetres;
    }

    /** Puts a station somewhere, from now on. */
    public void place(int station, Position position, long nanos) {
        if (!moving) {
            fixed();
        }
        outdateNear(station, nanos);
        places[station].place(position, nanos);
        budget.allowForHeight(places[station].z);
        if (index != null) {
            index.refile(station, nanos);
        }
        outdateNear(station, nanos);
    }

    private void outdateNear(int station, long nanos) {
        if (propagation instanceof Propagation.Links) {
            outdated.set(0, size());
        } else if (!moving) {
            outdated.set(station);
            index(nanos).forEachNear(station, nanos, outdated::set);
        }
    }

    /** Sets the loss of a link. A table of links gains it if need be; elsewhere distance still decides who hears whom. */
    public void setLink(Propagation.Link link) {
        setLosses.computeIfAbsent(link.from(), sender -> new TreeMap<>()).put(link.to(), link.loss());
        outdated.set(link.from());
    }

    /** The links that events have set. */
    public List<Propagation.Link> setLinks() {
        List<Propagation.Link> all = new ArrayList<>();
        setLosses.forEach((from, own) -> own.forEach((to, loss) -> all.add(new Propagation.Link(from, to, loss))));
        return all;
    }

    /**
     * The reach of a signal that is no station's own, but has one's power. With no place it starts from that station,
     * which hears it too. A table of links knows no distances, so from a place it reaches everybody.
     */
    public Reach reachFrom(int station, @Nullable Position place, long nanos) {
        Position from = place == null ? positionOf(station, nanos) : place;
        IntStream listeners = IntStream.range(0, size());
        if (place == null && propagation instanceof Propagation.Links) {
            listeners = IntStream.concat(IntStream.of(station), Arrays.stream(inRange(station, nanos)));
        }
        listeners.forEach(listener -> {
            Position to = positionOf(listener, nanos);
            double metres = from.distanceTo(to);
            powers[listener] = propagation.milliwatts(tuning(station).power, metres, from.z(), to.z());
            if (powers[listener] >= budget.floor) {
                links[count++] = Reach.link(listener, metres);
            }
        });
        return finish(new Reach(count, false));
    }

    public Position positionOf(int station, long nanos) {
        places[station].moveTo(nanos);
        return new Position(places[station].x, places[station].y, places[station].z);
    }

    /** A sender's reach at a time. If stations move, it is written over {@code spare}, a reach that this gave before. */
    public Reach reachOf(int sender, long nanos, Reach spare) {
        if (!moving) {
            Reach known = fixed()[sender];
            return outdated.get(sender) ? renew(sender, known, nanos) : known;
        }
        gatherNear(sender, nanos);
        boolean lossy = !setLosses.isEmpty();
        if (lossy) {
            noteLosses(setLossesOf(sender));
        }
        return finish(
                spare.capacity() >= count && spare != Reach.NOWHERE && spare.isLossy() == lossy
                        ? spare
                        : new Reach(Math.min(2 * count, size()), lossy));
    }

    private Reach renew(int sender, Reach old, long nanos) {
        Map<Integer, Integer> known = slots.computeIfAbsent(
                sender,
                unused ->
                        IntStream.range(0, old.size()).boxed().collect(Collectors.toMap(old::listener, link -> link)));
        Map<Integer, Double> own = new HashMap<>();
        boolean isTable = propagation instanceof Propagation.Links;
        for (int link = 0; isTable && link < old.size(); link++) {
            own.put(old.listener(link), old.loss(link));
        }
        own.putAll(setLossesOf(sender));
        if (isTable) {
            own.keySet().forEach(listener -> gather(sender, listener));
        } else {
            gatherNear(sender, nanos);
        }
        noteLosses(own);
        outdated.clear(sender);
        fixed()[sender] = finish(new Reach(count, !own.isEmpty())).numberedBy(known);
        return fixed()[sender];
    }

    private void noteLosses(Map<Integer, Double> byListener) {
        for (int i = 0; i < count; i++) {
            int listener = Reach.listenerOf(links[i]);
            losses[listener] = byListener.getOrDefault(listener, 0.0);
        }
    }

    private Map<Integer, Double> setLossesOf(int sender) {
        return setLosses.getOrDefault(sender, Map.of());
    }

    /** The stations at which a sender's mean power is enough for every rate that it uses, in rising order. */
    public int[] inRange(int sender, long nanos) {
        return reaching(sender, nanos, listener -> neededFrom(sender, tuning(listener)));
    }

    /** The stations at which a sender's mean power is enough for one rate, in rising order. */
    public int[] inRangeAt(int sender, Rate rate, long nanos) {
        return reaching(sender, nanos, listener -> tuning(listener).receiveAt(rate));
    }

    /** No station ever decodes another that is further off than this. */
    public double decodingHorizonMetres() {
        return budget.decodingHorizonMetres;
    }

    /** Those in range, and the ones that a lower rate or a lucky fade may reach. */
    public int[] mayDecode(int sender, long nanos) {
        double gain = budget.luckiestFade();
        return reaching(sender, nanos, listener -> tuning(listener).receive / gain);
    }

    private double neededFrom(int sender, Tuning listener) {
        double level = listener.receive;
        for (Rate rate : sites.get(sender).rates()) {
            level = Math.max(level, listener.receiveAt(rate));
        }
        return level;
    }

    private int[] reaching(int sender, long nanos, IntToDoubleFunction levelOfListener) {
        Reach reach = reachOf(sender, nanos, probe);
        probe = reach;
        int[] listeners = new int[reach.size()];
        int found = 0;
        for (int link = 0; link < reach.size(); link++) {
            if (reach.milliwatts(link) >= levelOfListener.applyAsDouble(reach.listener(link)) && reach.loss(link) < 1) {
                listeners[found++] = reach.listener(link);
            }
        }
        Arrays.sort(listeners, 0, found);
        return Arrays.copyOf(listeners, found);
    }

    /** The longest that any signal so far takes to its last listener. */
    public int longestDelayNanos() {
        if (!moving) {
            fixed();
        }
        return longestDelayNanos;
    }

    /** How far a station has another with the same card and height in range, shadowing apart. */
    public double rangeMetres(int station) {
        return metresAt(station, neededFrom(station, tuning(station)));
    }

    private double metresAt(int station, double level) {
        double power = tuning(station).power;
        double height = sites.get(station).start().z();
        return ranges.computeIfAbsent(List.of(power, level, height), key -> budget.metresAt(power, level, height));
    }

    /** How much weaker than the weakest readable header such a signal is at twice that header's distance. */
    public double doubleRangeLossDb(int station) {
        double range = metresAt(station, tuning(station).receive);
        double power = tuning(station).power;
        double height = sites.get(station).start().z();
        return Decibels.of(propagation.milliwatts(power, range, height, height)
                / propagation.milliwatts(power, 2 * range, height, height));
    }

    private static boolean anyMoves(List<Site> sites) {
        return sites.stream().anyMatch(site -> !site.movement().equals(Movement.STILL));
    }

    private SpatialIndex index(long nanos) {
        if (index == null || index.distance != budget.horizonMetres) {
            index = new SpatialIndex(places, budget.horizonMetres, nanos);
        }
        return index;
    }

    private Reach[] fixed() {
        if (fixed == null) {
            fixed = new Reach[size()];
            Arrays.setAll(fixed, sender -> {
                gatherNear(sender, 0);
                return finish(new Reach(count, false));
            });
        }
        return fixed;
    }

    private Reach[] fixFrom(Propagation.Links table) {
        Map<Integer, List<Propagation.Link>> bySender =
                table.links().stream().collect(Collectors.groupingBy(Propagation.Link::from));
        Reach[] reaches = new Reach[size()];
        Arrays.setAll(reaches, sender -> {
            for (Propagation.Link link : bySender.getOrDefault(sender, List.of())) {
                gather(sender, link.to());
                losses[link.to()] = link.loss();
            }
            return finish(new Reach(count, true));
        });
        return reaches;
    }

    private void gatherNear(int sender, long nanos) {
        index(nanos).forEachNear(sender, nanos, listener -> gather(sender, listener));
    }

    private void gather(int sender, int listener) {
        double metres = places[sender].distanceTo(places[listener]);
        powers[listener] = budget.milliwatts(sender, listener, metres, places[sender].z, places[listener].z);
        if (powers[listener] > 0) {
            links[count++] = Reach.link(listener, metres);
        }
    }

    private Reach finish(Reach reach) {
        reach.fill(links, count, powers, losses);
        count = 0;
        longestDelayNanos = Math.max(longestDelayNanos, reach.longestDelayNanos());
        return reach;
    }
}
