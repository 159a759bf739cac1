/**
 * ARB with NACK, as section 3.1 of Shigeyasu et al. describes it. Members that got the data send a pulse, the ARB. A
 * station that senses an ARB and read no data sends a longer pulse, the NACK.
 *
 * <pre>
 * sender             [DATA]
 * all that got it           SIFS [ARB]
 * all that did not                     SIFS [NACK ...]
 * </pre>
 */
package org.rollcall.mac.multicast.arbnack;
