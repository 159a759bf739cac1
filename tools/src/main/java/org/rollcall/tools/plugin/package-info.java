/** Loads protocols from the jars of {@code --plugin}. */
package org.rollcall.tools.plugin;
