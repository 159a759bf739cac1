/** A message's life from acceptance to outcome: its place in the queue, its members, its lifetime and its sender. */
package org.rollcall.mac.queue;
