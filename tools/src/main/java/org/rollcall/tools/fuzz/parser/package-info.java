/** Feeds frames to someone's parser for {@code fuzz --parser}, and compares what it prints with what {@code decode} does. */
package org.rollcall.tools.fuzz.parser;
