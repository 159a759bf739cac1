/** What every program on a PC needs to start a MAC: the catalogue of protocols, addresses as text, and randomness. */
package org.rollcall.host;
