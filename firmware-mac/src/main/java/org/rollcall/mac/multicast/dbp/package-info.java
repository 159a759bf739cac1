/**
 * The delay-based protocol, from section 3.3.2 of Shankar (2006). The member whose random delay is shortest
 * acknowledges for the group.
 *
 * <pre>
 * sender                [RTS] listen [DATA]
 * member a                                  SIFS + 2 slots [ACK]
 * member b                                  SIFS + 9 slots: it hears that ACK, and is silent
 * one without the data                      SIFS [NAK]
 * </pre>
 */
package org.rollcall.mac.multicast.dbp;
