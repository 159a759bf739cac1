/** The control port: JSON over HTTP, by which a script or a page looks at a running network and changes it. */
package org.rollcall.tools.control;
