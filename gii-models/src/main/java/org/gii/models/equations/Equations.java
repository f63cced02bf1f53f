package org.gii.models.equations;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gii.api.InputException;
import org.gii.api.data.Panel;
import org.gii.api.formula.SyntaxException;
import org.gii.api.model.Model;
import org.gii.api.model.ModelType;
import org.gii.api.spec.Option;
import org.gii.api.spec.Options;

/** A model as a few lines of equations, which hold in each period from the top down. */
@AutoService(ModelType.class)
public final class Equations implements ModelType {
    private static final Option<String> TEXT = Option.text(
            "equations", "the model: its parameters, shocks, equations and what is observed, one to a line");

    /** The recorded graph grows with the length of the text times the number of periods. */
    private static final long MOST_CHARACTER_PERIODS = 2_000_000;

    @Override
    public String name() {
        return "equations";
    }

    @Override
    public String description() {
        return "your own model, written as equations in the spec";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TEXT);
    }

    @Override
    public Model create(Options options, Panel data) {
        String text = options.get(TEXT);
        Script script = parse(text);
        return model -> {
            if ((long) text.length() * model.periods().size() > MOST_CHARACTER_PERIODS) {
                throw options.error(
                        TEXT,
                        "the text's length times the number of periods is past the limit of " + MOST_CHARACTER_PERIODS);
            }
            try {
                new Interpreter(script, model).run();
            } catch (InputException e) {
                throw located(text, e);
            }
        };
    }

    private static Script parse(String text) {
        try {
            return new ScriptParser(text).parse();
        } catch (InputException e) {
            throw located(text, e);
        }
    }

    private static InputException located(String text, InputException e) {
        // A formula's own evaluation wraps the mistake once more.
        SyntaxException mistake =
                e instanceof SyntaxException own ? own : e.getCause() instanceof SyntaxException inner ? inner : null;
        if (mistake == null) {
            return e;
        }
        int start = text.lastIndexOf('\n', mistake.offset() - 1) + 1;
        long line = text.substring(0, start).chars().filter(c -> c == '\n').count() + 1;
        String shown = text.substring(start).lines().findFirst().orElse("").strip();
        return new InputException(
                        "line " + line + ", column " + (mistake.offset() - start + 1) + " of the equations: "
                                + mistake.getMessage()
                                + (shown.isEmpty() || shown.length() > 120 ? "" : " (in \"" + shown + "\")"),
                        mistake)
                .under("model." + TEXT.name());
    }
}
