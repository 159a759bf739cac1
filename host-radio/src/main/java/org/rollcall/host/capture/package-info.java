/** Capture files as containers of bytes: pcap and pcapng, and the radio headers that come before a frame. */
package org.rollcall.host.capture;
