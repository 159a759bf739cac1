/** What passes between a station and the program above it: configuration, options, outcomes and counters. */
package org.rollcall.mac.host;
