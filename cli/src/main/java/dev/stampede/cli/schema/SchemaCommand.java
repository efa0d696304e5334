package dev.stampede.cli.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.schema.Schema;
import dev.stampede.cli.console.Flags;
import dev.stampede.document.Scalars;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede schema}. */
@Command(
    name = "schema",
    description = "Print the JSON Schema of plans or campaigns, for an editor's completion.",
    footer = {
      "",
      "A file names its schema in its first line:",
      "  # yaml-language-server: $schema=plan.schema.json",
      "",
      "Examples:",
      "  stampede schema > plan.schema.json",
      "  stampede schema campaign > campaign.schema.json",
      "  stampede schema --out schema"
    })
public final class SchemaCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Parameters(arity = "0..1", paramLabel = "KIND", description = "plan (the default) or campaign.")
  private @Nullable String kind;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write KIND.schema.json in this directory; with no KIND, both.")
  private @Nullable Path out;

  @Override
  public void run() {
    Schema.Kind chosen =
        Flags.parse(
            "KIND",
            requireNonNullElse(kind, "plan"),
            text -> Scalars.choice(Schema.Kind.class, text));
    if (out == null) {
      requireNonNull(command).commandLine().getOut().print(Schema.text(chosen));
      return;
    }
    Schema.save(out, kind == null ? List.of(Schema.Kind.values()) : List.of(chosen));
  }
}
