package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of HTTP methods and key-value operations, in either case. */
final class Verbs {
  private static final String[] METHODS = {
    "GET", "HEAD", "POST", "PUT", "DELETE", "PURGE", "OPTIONS", "PATCH", "CONNECT", "TRACE"
  };

  // What CacheLib, libCacheSim and Redis call memcached's operations.
  private static final Map<TraceOperation, String> SYNONYMS =
      Map.of(
          TraceOperation.GET, "GET_LEASE LEASE_GET READ R MGET GAT GATS GETEX",
          TraceOperation.SET, "SET_LEASE LEASE_SET WRITE W PUT UPDATE INSERT SETEX MSET",
          TraceOperation.ADD, "SETNX",
          TraceOperation.INCR, "INCRBY",
          TraceOperation.DECR, "DECRBY",
          TraceOperation.TOUCH, "EXPIRE",
          TraceOperation.DELETE, "DEL REMOVE UNLINK");

  private static final String[] OPERATION_NAMES;
  private static final TraceOperation[] OPERATIONS;

  static {
    List<String> names = new ArrayList<>();
    List<TraceOperation> operations = new ArrayList<>(List.of(TraceOperation.values()));
    operations.forEach(operation -> names.add(operation.name()));
    SYNONYMS.forEach(
        (operation, synonyms) -> {
          for (String synonym : synonyms.split(" ", -1)) {
            names.add(synonym);
            operations.add(operation);
          }
        });
    OPERATION_NAMES = names.toArray(String[]::new);
    OPERATIONS = operations.toArray(TraceOperation[]::new);
  }

  private Verbs() {}

  static boolean isUsualMethod(Cells cells, int column) {
    return indexIn(METHODS, cells.bytes, cells.start(column), cells.end(column)) >= 0;
  }

  /** Any word of letters is a method. A usual one is a constant. */
  static @Nullable String method(byte[] text, int from, int to) {
    int known = indexIn(METHODS, text, from, to);
    if (known >= 0) {
      return METHODS[known];
    }
    String word = new String(text, from, to - from, ISO_8859_1).toUpperCase(Locale.ROOT);
    return !word.isEmpty() && word.chars().allMatch(c -> c >= 'A' && c <= 'Z') ? word : null;
  }

  static @Nullable TraceOperation operation(Cells cells, int column) {
    int known = indexIn(OPERATION_NAMES, cells.bytes, cells.start(column), cells.end(column));
    return known < 0 ? null : OPERATIONS[known];
  }

  private static int indexIn(String[] words, byte[] text, int from, int to) {
    for (int i = 0; i < words.length; i++) {
      String word = words[i];
      if (word.length() == to - from) {
        int same = 0;
        while (same < word.length() && (text[from + same] & ~0x20) == word.charAt(same)) {
          same++;
        }
        if (same == word.length()) {
          return i;
        }
      }
    }
    return -1;
  }
}
