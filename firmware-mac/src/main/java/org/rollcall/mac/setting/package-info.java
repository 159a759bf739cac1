/** How a station's settings are declared. It is read on a PC, and none of it is flashed. */
package org.rollcall.mac.setting;
