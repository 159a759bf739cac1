/**
 * The file protocol, which runs above a {@link org.rollcall.mac.Station}. docs/file-protocol.md gives its messages.
 *
 * <pre>
 * sender     offer        block block block ... block   offer                block           end
 * receiver         report                                     report (lacks)       report (stored)
 *            |------------------ pass 0 --------------| |--------------- pass 1 --------------|
 * </pre>
 *
 * The station's protocol repairs the blocks that are lost, so one pass is usual. Later ones serve those who came late,
 * restarted, or were given up. The port supplies a {@link org.rollcall.mac.transfer.FileStore} and a {@link
 * org.rollcall.mac.transfer.Hash} to a receiver, and a {@link org.rollcall.mac.transfer.FileSource} to a sender.
 */
package org.rollcall.mac.transfer;
