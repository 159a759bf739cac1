/**
 * The sender lists the members, and each replies in the slot that its place in the list gives it. Shared by {@code
 * mmfp}, {@code mmp}, {@code bpbt} and {@code rmac}, which differ in what the replies are.
 */
package org.rollcall.mac.family.listed;
