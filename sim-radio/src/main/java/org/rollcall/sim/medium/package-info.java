/** The air and the radios on it, in virtual time. It knows the HAL, and nothing of the MAC. */
package org.rollcall.sim.medium;
