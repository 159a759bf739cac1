/**
 * Robust Broadcast (Tourrilhes 1998), as section 3.2 of Shankar (2006) describes it. One member answers the RTS for
 * the whole group.
 *
 * <pre>
 * sender    [RTS a]     [DATA]
 * member a         [CTS]
 * </pre>
 */
package org.rollcall.mac.multicast.robust;
