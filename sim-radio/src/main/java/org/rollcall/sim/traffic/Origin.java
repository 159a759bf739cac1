package org.rollcall.sim.traffic;

/** Whose a message is, and what it looks like. */
public record Origin(int flowIndex, String flowName, int sender, long destination, int sizeBytes) {
    Origin withSize(int otherBytes) {
        return new Origin(flowIndex, flowName, sender, destination, otherBytes);
    }
}
