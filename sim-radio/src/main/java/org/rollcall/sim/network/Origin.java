package org.rollcall.sim.network;

/** Whose a message is, and what it looks like. */
record Origin(int flowIndex, String flowName, int sender, long destination, int sizeBytes) {
    Origin withSize(int otherBytes) {
        return new Origin(flowIndex, flowName, sender, destination, otherBytes);
    }
}
