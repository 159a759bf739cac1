/**
 * Encrypts and authenticates the frames of a packet radio, and drops replays, with no trusted clock and no storage.
 *
 * <p>Each start of a station is a <i>life</i>, with a random number and a key of its own. A station takes frames from a life
 * only after that life has echoed a token which the station made, and only those that were sealed after the echo.
 *
 * <pre>
 * sender    frame (dropped)                 hello: echoes R, asks, token S                    frame
 * receiver                  hello: asks, token R                           hello: echoes S
 * </pre>
 *
 * <p>docs/seal.md has the layouts and the argument.
 */
package org.rollcall.mac.seal;
