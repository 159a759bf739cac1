package org.rollcall.tools.analyze;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/**
 * The usual way to get an image to many devices, at its best: send every block that anyone lacks, poll each unfinished member
 * for what it lacks, and repeat. Polls are pipelined, so latency costs nothing, and no frames collide. Beyond its 802.11
 * header a frame has only a block's number. A member answers with a bitmap or a list of numbers, whichever is shorter.
 *
 * @param frameBytes the largest frame, with its 802.11 header and without the FCS
 * @param loss the chance that a member misses a block, each on its own
 * @param controlLoss the same for a poll and for each frame of an answer, which are then repeated
 */
public record BitmapPolling(Phy phy, Rate rate, int frameBytes, int members, double loss, double controlLoss) {

    private static final int NUMBER_BYTES = 2;
    private static final double NEGLIGIBLE = 1e-15;

    public int blockBytes() {
        return frameBytes - Frame.HEADER_BYTES - NUMBER_BYTES;
    }

    /** The mean of the largest of the members' numbers of tries. */
    public double framesPerBlock() {
        double frames = 0;
        for (double lacks = 1; lacks > NEGLIGIBLE; lacks *= loss) {
            frames += 1 - Math.pow(1 - lacks, members);
        }
        return frames;
    }

    /** What it would reach if polls and answers took no time. */
    public double limitMbps() {
        return 8000.0 * blockBytes() / (framesPerBlock() * frameNanos(blockBytes()));
    }

    /** The expected time until every member is known to have the image. */
    public double seconds(int blocks) {
        double nanos = blocks * framesPerBlock() * frameNanos(blockBytes());
        for (double lacked = 1; lacked * blocks > NEGLIGIBLE; lacked *= loss) {
            // A member that lacks a block after a pass has missed it in every pass, so what it lacks is binomial.
            double[] lacking = binomial(blocks, lacked * loss);
            lacking[0] -= Math.pow(1 - lacked, blocks);
            for (int missing = 0; missing <= blocks; missing++) {
                nanos += members * lacking[missing] * pollNanos(blocks, missing);
            }
        }
        return nanos / 1e9;
    }

    /** A poll and its answer, with their repeats. */
    double pollNanos(int blocks, int missing) {
        int bytes = Math.min((blocks + 7) / 8, NUMBER_BYTES * missing);
        int frames = Math.max(1, (bytes + blockBytes() - 1) / blockBytes());
        double answerNanos =
                (frames - 1.0) * frameNanos(blockBytes()) + frameNanos(bytes - (frames - 1) * blockBytes());
        return (frameNanos(0) / (1 - controlLoss) + answerNanos) / (1 - controlLoss);
    }

    int frameNanos(int payloadBytes) {
        return phy.meanAccessNanos()
                + rate.airtimeNanos(Frame.HEADER_BYTES + NUMBER_BYTES + payloadBytes + Phy.FCS_BYTES);
    }

    private static double[] binomial(int trials, double chance) {
        double[] mass = new double[trials + 1];
        double log = trials * Math.log1p(-chance);
        for (int hits = 0; hits <= trials; hits++) {
            mass[hits] = Math.exp(log);
            log += Math.log((trials - hits) * chance / ((hits + 1) * (1 - chance)));
        }
        return mass;
    }
}
