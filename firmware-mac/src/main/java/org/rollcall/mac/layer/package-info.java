/** What the packet radios that wrap another have in common. */
package org.rollcall.mac.layer;
