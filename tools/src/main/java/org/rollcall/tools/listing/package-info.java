/** What {@code send} and {@code receive} share: the list of a transfer's files, kept on disk, and the words for its results. */
package org.rollcall.tools.listing;
