/** The station: a complete MAC on one radio. Start at {@link org.rollcall.mac.Station}. */
package org.rollcall.mac;
