/** Two frames that name a message by its number: the sender's inquiry, and the member's receipt. */
package org.rollcall.mac.family.inquiry;
