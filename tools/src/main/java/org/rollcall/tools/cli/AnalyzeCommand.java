package org.rollcall.tools.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.tools.analyze.Model;
import org.rollcall.tools.analyze.ModelTables;
import org.rollcall.tools.scenario.Flags;
import org.rollcall.tools.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "analyze", description = "Work out one of the papers' closed-form models. With no model, list them.")
final class AnalyzeCommand extends RollcallCommand {
    @Parameters(paramLabel = "MODEL", arity = "0..1", description = "The model.")
    private @Nullable String id;

    @Option(
            names = "--set",
            paramLabel = "INPUT=A,B,C",
            description = "Values for an input. Repeatable for other inputs; all are crossed.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    void run(Terminal terminal) {
        plugins.catalog();
        List<Model> models = Model.all();
        if (id == null) {
            ModelTables.list(models, json, terminal.out());
        } else {
            List<String> ids = models.stream().map(Model::id).toList();
            ModelTables.evaluate(
                    models.get(ids.indexOf(Flags.oneOf("MODEL", id, ids))), assignments, json, terminal.out());
        }
        terminal.out().flush();
    }
}
