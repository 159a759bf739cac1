package org.rollcall.sim.medium;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.hal.Phy;
import org.rollcall.sim.engine.RandomStream;

/** Decides which frames noise damages. Each link has a random stream of its own, named after its two stations. */
public final class Noise {
    /** Tells data frames from the rest, since the medium does not know the MAC's formats. */
    public interface Classifier {
        boolean isData(byte[] frame, int length);
    }

    private final ErrorRates rates;
    private final Classifier classifier;
    private final List<Reach> reaches;
    private final long[] stationSeeds;

    /** For each sender, made when it first needs them. */
    private final long[] @Nullable [] streams;

    public Noise(ErrorRates rates, Classifier classifier, List<Reach> reaches, long seed, List<String> names) {
        this.rates = rates;
        this.classifier = classifier;
        this.reaches = reaches;
        long root = RandomStream.derive(seed, "link");
        stationSeeds = names.stream()
                .mapToLong(name -> RandomStream.derive(root, name))
                .toArray();
        streams = new long[names.size()][];
    }

    /** The chance that a frame survives, before any loss of its link. */
    double survival(Transmission frame) {
        return rates.survival(classifier.isData(frame.bytes, frame.length), frame.length + Phy.FCS_BYTES);
    }

    /** Draws for one frame on the link at this place in its sender's reach. */
    boolean damages(Transmission frame, int link) {
        double survival = frame.survival * (1 - frame.reach.loss[link]);
        return survival < 1 && RandomStream.nextDouble(streamsOf(frame.sender), link) >= survival;
    }

    private long[] streamsOf(int sender) {
        long[] states = streams[sender];
        if (states == null) {
            states = Arrays.stream(reaches.get(sender).listeners)
                    .mapToLong(listener -> RandomStream.derive(stationSeeds[sender], stationSeeds[listener]))
                    .toArray();
            streams[sender] = states;
        }
        return states;
    }
}
