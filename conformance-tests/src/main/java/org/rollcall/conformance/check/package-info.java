/**
 * Holds a capture against the rules of the air. It is written from the rules and shares no logic with the MAC, not
 * even its timing or its codec, so that one mistake cannot hide in both. A violation is only what the capture proves.
 */
package org.rollcall.conformance.check;
