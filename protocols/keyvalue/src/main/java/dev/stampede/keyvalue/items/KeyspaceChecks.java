package dev.stampede.keyvalue.items;

import dev.stampede.input.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes sure that every key of a workload's keyspaces is different from every other. */
final class KeyspaceChecks {
  private KeyspaceChecks() {}

  static void check(@Nullable Keyspace only, List<Keyspace> several, Profile profile) {
    if (only != null) {
      checkKeyLength(only, profile, "keyspace");
    }
    InputException.check(
        several.size() <= KeyValueSettings.MOST_KEYSPACES,
        "keyspaces",
        "a workload has a limit of " + KeyValueSettings.MOST_KEYSPACES + " keyspaces.");
    Set<String> names = new HashSet<>();
    Set<KeyFormat> formats = new HashSet<>();
    for (int i = 0; i < several.size(); i++) {
      Keyspace each = several.get(i);
      String field = "keyspaces." + i;
      checkKeyLength(each, profile, field);
      InputException.check(
          each.name().matches("[\\w-]{1,64}") && names.add(each.name()),
          field,
          "each keyspace needs a name of its own, of up to 64 letters, digits, - and _.");
      KeyFormat format = each.profile(profile).keyFormat();
      InputException.check(
          format == null || formats.add(format),
          field,
          "two keyspaces would both have the keys " + format + ". Give each its own key_format.");
    }
  }

  private static void checkKeyLength(Keyspace keyspace, Profile profile, String field) {
    InputException.check(
        keyspace.profile(profile).keysHaveAtLeast(keyspace.shortestKey()),
        keyspace.keySize() == null ? "key_size" : field + ".key_size",
        String.format(
            Locale.ROOT,
            "%,d different keys need at least %d bytes each.",
            keyspace.keys(),
            keyspace.shortestKey()));
  }
}
