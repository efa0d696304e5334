package dev.stampede.promotion.remap;

import java.util.Arrays;
import java.util.SortedMap;

/** Finds the first rule whose path starts a request's, without trying every rule. Immutable. */
final class Prefixes {
  private static final int NONE = -1;

  private final String[] sorted;

  /** For each prefix, the longest other one that it starts with. */
  private final int[] parents;

  /** For each prefix, the first rule among it and its parents. */
  private final int[] rules;

  /** Takes each prefix with the first rule that has it. */
  Prefixes(SortedMap<String, Integer> firstRules) {
    this.sorted = firstRules.keySet().toArray(String[]::new);
    this.rules = firstRules.values().stream().mapToInt(Integer::intValue).toArray();
    this.parents = new int[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      parents[i] = longestStarting(sorted[i], i - 1);
      if (parents[i] != NONE) {
        rules[i] = Math.min(rules[i], rules[parents[i]]);
      }
    }
  }

  /** The rule's index, or {@link Remap#UNMAPPED}. */
  int match(String path) {
    int found = Arrays.binarySearch(sorted, path);
    int longest = found >= 0 ? found : longestStarting(path, -found - 2);
    return longest == NONE ? Remap.UNMAPPED : rules[longest];
  }

  /** Whatever starts a path also starts, or is, the prefix that sorts just before that path. */
  private int longestStarting(String path, int before) {
    int candidate = before;
    while (candidate != NONE && !path.startsWith(sorted[candidate])) {
      candidate = parents[candidate];
    }
    return candidate;
  }
}
