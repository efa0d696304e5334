package dev.stampede.keyvalue.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.feed.FeedSurvey;
import dev.stampede.feed.TraceSelection;
import dev.stampede.input.InputException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.Profile;
import dev.stampede.text.NumberText;
import dev.stampede.trace.TraceField;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a workload's trace once before the run, to count its requests and say what to beware of.
 */
public final class KeyValueSurvey implements TraceSelection {
  private static final long USUAL_APPEND_SIZE = 16;

  private final KeyValueSettings settings;
  private final KeyValueLines lines;
  private final RecentKeys keySizes = new RecentKeys();
  private final FeedSurvey survey;
  private @Nullable TraceReader reader;
  private long leftOut;
  private long resized;
  private long unsizedValues;
  private long unsizedAdditions;
  private long withoutLifetime;

  /** Refuses a trace that cannot be replayed, and a setting that none of its lines would use. */
  public KeyValueSurvey(KeyValueTraffic traffic) {
    settings = traffic.settings();
    Profile profile = settings.profile();
    Path file = requireNonNull(profile.trace()).path();
    lines = new KeyValueLines(traffic, file);
    survey = FeedSurvey.of(this, settings.speed());
    refuseIf(
        profile.hasOwnValueSize() && unsizedValues == 0, "value_size (--value-size)", "size", file);
    refuseIf(
        profile.appendSize().bytes() != USUAL_APPEND_SIZE && unsizedAdditions == 0,
        "append_size (--append-size)",
        "size",
        file);
    refuseIf(settings.expiry() != null && withoutLifetime == 0, "expiry (--ttl)", "TTL", file);
  }

  private static void refuseIf(boolean unused, String setting, String field, Path file) {
    if (unused) {
      throw new InputException(
              setting
                  + " is for the lines that need a "
                  + field
                  + " and log none. This trace has no such line, so leave it out.")
          .at(file.toString());
    }
  }

  @Override
  public TraceReader open() {
    reader = lines.open();
    return reader;
  }

  @Override
  public int requests(TraceRequest line) {
    int requests = lines.requests(line);
    leftOut += line.count() - requests;
    if (requests == 0) {
      return 0;
    }
    Command command = KeyValueLines.commandOf(line);
    boolean stores = command.stores() || (command.reads() && settings.cacheAside());
    if (line.size().isEmpty()) {
      unsizedValues += stores ? requests : 0;
      unsizedAdditions += command.extendsValue() ? requests : 0;
    }
    if ((stores || command == Command.TOUCH) && !KeyValueLines.hasLifetime(line)) {
      withoutLifetime += requests;
    }
    noteKeySize(line);
    return requests;
  }

  private void noteKeySize(TraceRequest line) {
    if (requireNonNull(reader).has(TraceField.KEY_SIZE)) {
      long hash = lines.key(line);
      long size =
          Math.max(line.keySize().orElse(0), KeyValueLines.keyText(line).getBytes(UTF_8).length);
      long before = keySizes.get(hash);
      resized += before != RecentKeys.NONE && before != size ? 1 : 0;
      keySizes.put(hash, size);
    }
  }

  /** How many requests one round of the trace sends. */
  public long sent() {
    return survey.requests();
  }

  /** How the trace was read, and then the warnings. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>(requireNonNull(reader).findings().notices());
    warn(
        notices,
        leftOut,
        "Warning: of a log with no operations, only GET and HEAD are sent, as gets. That leaves out %s.");
    warn(
        notices,
        resized,
        "Warning: a key has another key size than before in %s. Each size of a key is sent as a key of its own.");
    warn(
        notices,
        unsizedValues,
        "Warning: the trace has no size for %s. Their values take theirs from --value-size.");
    warn(
        notices,
        unsizedAdditions,
        "Warning: the trace does not say what is added by %s. They take their size from --append-size.");
    survey.warning().ifPresent(warning -> notices.add("Warning: " + warning));
    return notices;
  }

  private static void warn(List<String> notices, long requests, String text) {
    if (requests > 0) {
      notices.add(text.replace("%s", NumberText.count(requests, "request")));
    }
  }
}
