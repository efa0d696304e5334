package dev.stampede.polygraph.pgl.language;

import dev.stampede.document.BindContext;
import dev.stampede.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The directories in which a workload's files are looked for, in order. */
public record SearchPath(List<Path> directories) {
  /** The working directory, and then these. */
  public static SearchPath of(List<Path> more) {
    return new SearchPath(Stream.concat(Stream.of(Path.of("")), more.stream()).toList());
  }

  /** The first regular file of this name. */
  public Path find(String name) {
    return directories.stream()
        .map(directory -> BindContext.local(directory).file(name))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no file \""
                        + name.replaceAll("\\p{Cc}", "?")
                        + "\" in the working directory or in --cfg_dirs."));
  }
}
