/** Runs a command of Rollcall as a Slurm job array. */
package org.rollcall.tools.slurm;
