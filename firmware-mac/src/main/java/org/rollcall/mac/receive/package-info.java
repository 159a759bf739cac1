/** What a station does with a frame that is meant for it: answer, filter duplicates, reassemble, hand up. */
package org.rollcall.mac.receive;
