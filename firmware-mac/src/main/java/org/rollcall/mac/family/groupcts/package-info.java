/** The handshake of {@code tang-gerla} and {@code bsma}: an RTS to the group, which every member answers at once. */
package org.rollcall.mac.family.groupcts;
