/** What a run measured. The manual's page on results defines each figure. */
package org.rollcall.sim.result;
