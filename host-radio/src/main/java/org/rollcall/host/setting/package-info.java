/** A station's settings as a list, for code that treats them all alike. */
package org.rollcall.host.setting;
