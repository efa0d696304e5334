package dev.stampede.polygraph.pgl.language;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the user should hear about a workload that is not an error: warnings, and what it prints.
 */
public final class Notes {
  private static final int MOST = 1_000;

  private final Set<String> lines = new LinkedHashSet<>();

  /** Adds a line, unless it was already said. */
  public void add(String place, String text) {
    lines.add(
        lines.size() < MOST
            ? place + ": " + text.replaceAll("\\p{Cc}", "?")
            : "Notes after the first 1,000 are left out.");
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }
}
