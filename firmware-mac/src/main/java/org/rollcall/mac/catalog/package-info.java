/** How hosts learn about protocols. No station touches this package, so it is outside the firmware rules. */
package org.rollcall.mac.catalog;
