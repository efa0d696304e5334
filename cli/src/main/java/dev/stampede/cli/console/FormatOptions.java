package dev.stampede.cli.console;

import dev.stampede.input.InputException;
import picocli.CommandLine.Option;

/** The flags that choose how a table of results is printed. */
public final class FormatOptions {
  @Option(names = "--json", description = "Print JSON in place of the table.")
  private boolean json;

  @Option(names = "--csv", description = "Print CSV in place of the table.")
  private boolean csv;

  /** How results are printed. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  public Format format() {
    if (json && csv) {
      throw new InputException("give either --json or --csv, not both.");
    }
    return json ? Format.JSON : csv ? Format.CSV : Format.TABLE;
  }
}
