/**
 * The probability-based protocol, from section 3.3.2 of Shankar (2006). Each member acknowledges for the group by
 * chance.
 *
 * <pre>
 * sender                  [RTS] listen [DATA]
 * each member, by chance                      [ACK]
 * one without the data                        [NAK]     both a SIFS after the data
 * </pre>
 */
package org.rollcall.mac.multicast.pbp;
