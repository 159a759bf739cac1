/**
 * Finds the pace at which a station fills a link whose speed it does not know, and leaves other traffic a share.
 *
 * <pre>
 * sender    frames   probe   frames   probe   frames
 * witness                echo             echo
 * </pre>
 *
 * <p>A probe waits in the same queues as the frames around it. One hearer, the <i>witness</i>, echoes how long that took and
 * how many frames it has heard. {@code QueueControl} keeps a short queue of ours at the bottleneck, and takes no notice of
 * loss. {@code LossGuard} steps in where a queue overflows before it shows. {@code CapacityGauge} claims a share from
 * traffic that fills every queue. docs/links.md has the frames.
 */
package org.rollcall.mac.pace;
