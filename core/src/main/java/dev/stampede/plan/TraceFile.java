package dev.stampede.plan;

import dev.stampede.document.BindContext;
import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trace that is too large to be part of a plan. It is written {@code PATH}, or {@code
 * NAME@sha256:DIGEST} once a coordinator has been given it.
 *
 * @param name its absolute path on the machine where the plan was written
 * @param sha256 where there is one, nodes take the file from their cache and never open the name
 */
public record TraceFile(String name, @Nullable String sha256) {
  private static final String MARK = "@sha256:";
  private static final Pattern STORED = Pattern.compile("(?s)(.*)" + MARK + "([0-9a-f]{64})");

  public static TraceFile parse(String text) {
    return parse(text, BindContext.NONE);
  }

  /** Where the user's own files can be read, a digest is dropped and the file is read again. */
  public static TraceFile parse(String text, BindContext context) {
    Matcher stored = STORED.matcher(text);
    boolean hasDigest = stored.matches();
    String name = hasDigest ? stored.group(1) : text;
    if (context.saved() || (hasDigest && context.directory() == null)) {
      return new TraceFile(name, hasDigest ? stored.group(2) : null);
    } else if (context.directory() == null) {
      throw new InputException(
          "files cannot be named here. Put the content in the plan, or upload the file and write"
              + " NAME"
              + MARK
              + "DIGEST.");
    }
    return new TraceFile(context.file(name).toAbsolutePath().normalize().toString(), null);
  }

  /** The files that a plan's workloads replay. */
  public static List<TraceFile> allOf(List<Workload> workloads) {
    return workloads.stream()
        .flatMap(workload -> Stream.ofNullable(workload.traffic().replay()))
        .flatMap(replay -> Stream.ofNullable(replay.file()))
        .distinct()
        .toList();
  }

  /** The digests of those that a coordinator has been given. */
  public static Set<String> digestsOf(List<Workload> workloads) {
    return allOf(workloads).stream()
        .flatMap(file -> Stream.ofNullable(file.sha256))
        .collect(Collectors.toSet());
  }

  /** Where it is on the machine where the plan was written. */
  public Path path() {
    return Path.of(name);
  }

  /** The name without its directory. */
  public String shortName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  @Override
  public String toString() {
    return sha256 == null ? name : name + MARK + sha256;
  }
}
