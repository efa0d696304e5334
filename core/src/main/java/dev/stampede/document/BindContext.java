package dev.stampede.document;

import dev.stampede.input.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a document may refer to outside itself.
 *
 * @param directory where relative file names start, or null when no file may be read
 * @param variables the values for {@code ${NAME}} in a {@link Secret}
 * @param saved whether it is the record of a finished run, whose file names are shown and never
 *     opened
 */
public record BindContext(@Nullable Path directory, Map<String, String> variables, boolean saved) {
  /** For documents from someone else: no files and no variables. */
  public static final BindContext NONE = new BindContext(null, Map.of());

  public BindContext(@Nullable Path directory, Map<String, String> variables) {
    this(directory, variables, false);
  }

  /** The user's own environment, with file names starting from this directory. */
  public static BindContext local(Path directory) {
    return new BindContext(directory, System.getenv());
  }

  /** Where a file named in the document is. */
  public Path file(String name) {
    if (directory == null) {
      throw new InputException("files cannot be named here. Put the content in the plan.");
    }
    try {
      return directory.resolve(name);
    } catch (InvalidPathException e) {
      throw new InputException("\"" + name + "\" is not a file name.");
    }
  }
}
