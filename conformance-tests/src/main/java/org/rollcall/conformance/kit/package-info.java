/** What a porter implements to run the HAL kit on a radio. */
package org.rollcall.conformance.kit;
