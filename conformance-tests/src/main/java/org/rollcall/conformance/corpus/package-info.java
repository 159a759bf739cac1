/** Frames and radiotap headers as real networks have them, for other people's parsers and stations. */
package org.rollcall.conformance.corpus;
