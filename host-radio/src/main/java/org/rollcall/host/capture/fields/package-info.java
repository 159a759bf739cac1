/** Frames as named fields, in both directions. One description of the layouts serves for reading and for writing. */
package org.rollcall.host.capture.fields;
