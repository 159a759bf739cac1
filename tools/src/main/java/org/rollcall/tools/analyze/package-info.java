/** The closed-form models of {@code analyze}. They use no part of the MAC, so that they can be held against it. */
package org.rollcall.tools.analyze;
