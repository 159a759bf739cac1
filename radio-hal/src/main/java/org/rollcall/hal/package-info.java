/**
 * What a port supplies ({@link Radio}, {@link Clock}, {@link Entropy}) and what it calls ({@link RadioListener}).
 *
 * <p>Everything runs to completion on one thread, and no command calls back. Times are nanoseconds on the station's
 * clock, taken at its antenna. The manual's page on the HAL has the whole contract.
 */
package org.rollcall.hal;
