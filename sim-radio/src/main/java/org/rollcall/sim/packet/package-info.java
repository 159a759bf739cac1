/**
 * The model of a packet radio, built on a timed one, so that it runs wherever a station does.
 *
 * <pre>
 * MAC -- latency + jitter --> queue --> DCF --> air --> latency + jitter --> MAC
 *  ^-------- latency: there is room again -----'
 * </pre>
 */
package org.rollcall.sim.packet;
