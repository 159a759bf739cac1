package org.rollcall.tools.check;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rollcall.conformance.check.Assumptions;
import org.rollcall.conformance.check.Checker;
import org.rollcall.conformance.check.Verdicts;
import org.rollcall.host.RunFailure;
import org.rollcall.host.capture.FcsPolicy;
import org.rollcall.tools.decode.CaptureFrames;
import org.rollcall.tools.files.InputFile;

/** Holds one capture against the rules. */
public final class CaptureCheck {

    private final Assumptions told;
    private final FcsPolicy fcs;
    private final Set<String> required;

    public CaptureCheck(Assumptions told, FcsPolicy fcs, Set<String> required) {
        this.told = told;
        this.fcs = fcs;
        this.required = required;
    }

    /** Prints the findings. It then throws if a rule was broken, or a required one was never checked. */
    public void run(InputFile file, boolean json, PrintWriter out) {
        List<Checker> finished = new ArrayList<>();

        file.read(() -> {}, in -> {
            CaptureFrames frames = new CaptureFrames(in, fcs);
            CheckReport.Check check = violations -> {
                Checker checker = new Checker(told, violations);
                frames.forEach(checker::accept);
                checker.finish();
                finished.add(checker);
                return checker;
            };
            if (json) {
                CheckReport.writeJson(out, check);
            } else {
                CheckReport.print(out, check);
            }
            out.flush();
            frames.requireWhole(file.name());
            if (!finished.get(0).hasJudged() && !frames.isOfSilentRun()) {
                throw new RunFailure(file.name() + ": nothing was checked, since it has no frame that can be read");
            }
        });
        Set<String> unchecked = new TreeSet<>(required);
        List<Verdicts.Total> totals = finished.get(0).totals();
        totals.stream()
                .filter(total -> total.checked() > 0)
                .forEach(total -> unchecked.remove(total.rule().id()));
        if (!unchecked.isEmpty()) {
            throw new RunFailure("required, but not checked: " + String.join(", ", unchecked));
        }
        if (totals.stream().anyMatch(total -> total.violations() > 0)) {
            throw new RunFailure(file.name() + " breaks the rules");
        }
    }
}
