package org.rollcall.hal;

/** A source of random bits that no other station shares, and that differs after each restart. */
public interface Entropy {
    /** Returns 32 uniform bits. */
    int randomBits();
}
