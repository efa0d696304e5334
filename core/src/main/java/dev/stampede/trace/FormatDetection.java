package dev.stampede.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The format that a trace's first lines are in.
 *
 * @param preamble how many of those lines are a header and what stands above it
 */
record FormatDetection(LineFormat format, int preamble) {
  private static final int LONGEST_PREAMBLE = 10;

  /**
   * A header that fits the lines below it decides. Otherwise the format that reads the most does.
   */
  static Optional<FormatDetection> of(List<String> lines) {
    List<FormatDetection> headed = headed(lines);
    List<FormatDetection> bare =
        new ArrayList<>(
            List.of(
                new FormatDetection(LogFormat.COMMON, 0), new FormatDetection(LogFormat.SQUID, 0)));
    for (char delimiter : DelimitedFormat.DELIMITERS) {
      for (DelimitedFormat columns : DelimitedFormat.headless(delimiter)) {
        // With more columns and no header, which of them is the size would be a guess.
        if (lines.stream().filter(columns::leavesOver).count() * 2 <= lines.size()) {
          bare.add(new FormatDetection(columns, 0));
        }
      }
    }
    bare.add(new FormatDetection(new UrlLines(), 0));
    // Lines that do not fit their header must not be read some other way.
    for (FormatDetection header : headed) {
      if (header.format instanceof DelimitedFormat columns && columns.isSizedTable()) {
        bare.removeIf(other -> other.format.parse(lines.get(header.preamble - 1)) == null);
      }
    }
    return best(headed, lines).or(() -> best(bare, lines));
  }

  /** The layouts that the first lines name, if they are headers. */
  static List<FormatDetection> headed(List<String> lines) {
    List<FormatDetection> headed = new ArrayList<>();
    for (char delimiter : DelimitedFormat.DELIMITERS) {
      for (int i = Math.min(LONGEST_PREAMBLE, lines.size()); i > 0; i--) {
        int preamble = i;
        DelimitedFormat.named(lines.get(i - 1), delimiter)
            .ifPresent(columns -> headed.add(new FormatDetection(columns, preamble)));
      }
    }
    return headed;
  }

  private static Optional<FormatDetection> best(
      List<FormatDetection> candidates, List<String> lines) {
    // The sort is stable, so the earlier of two equals wins.
    return candidates.stream()
        .sorted(Comparator.comparingLong(candidate -> -candidate.readable(lines)))
        .findFirst()
        .filter(best -> best.readable(lines) * 2 >= Math.max(1, lines.size() - best.preamble));
  }

  private long readable(List<String> lines) {
    return lines.stream().skip(preamble).filter(line -> format.parse(line) != null).count();
  }
}
