package org.rollcall.tools.reproduce;

import java.util.List;

/** One paper's experiments. Its scenario files are resources in the folder of its id, beside this package. */
public interface Paper {
    /** Its name on the command line. */
    String id();

    /** Its authors and title. */
    String citation();

    /** The names of its scenario files. */
    List<String> scenarios();

    /** Start all the runs of an experiment before asking for any result, and give the experiments to {@link Findings#addAll}, so that they use every core. */
    void reproduce(Lab lab, Findings findings);
}
