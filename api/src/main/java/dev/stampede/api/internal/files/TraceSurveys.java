package dev.stampede.api.internal.files;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Outline;
import dev.stampede.http.files.RequestFileReader;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.TextFile;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.replay.KeyValueSurvey;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Workload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads each trace of a command once, to say which of its lines a replay will leave out. */
public final class TraceSurveys {
  private final Map<Object, HttpTraceSurvey> surveys = new HashMap<>();
  private final Map<KeyValueSettings, KeyValueSurvey> keyValueSurveys = new HashMap<>();
  private final Set<Object> told = new HashSet<>();

  /** How many requests one round of a replay sends. */
  public long requests(ReplayTraffic replay) {
    return survey(replay).sent();
  }

  /** The same for a key-value workload that has a trace. */
  public long requests(KeyValueTraffic traffic) {
    return survey(traffic).sent();
  }

  /**
   * Warns about a plan's traces and request files. A trace that is not on this machine is left to
   * the nodes.
   */
  public void warn(Plan plan, Consumer<String> notices) {
    for (Workload workload : plan.workloads()) {
      if (workload.traffic() instanceof HttpTraffic http) {
        http.fileNotes().stream()
            .filter(told::add)
            .forEach(note -> notices.accept("Warning: " + note));
      }
      if (workload.traffic() instanceof KeyValueTraffic keyValue) {
        warn(keyValue, notices);
      }
      if (!(workload.traffic() instanceof ReplayTraffic replay)) {
        continue;
      }
      if ((replay.file() == null || Files.isRegularFile(replay.file().path()))
          && told.add(reading(replay))) {
        survey(replay).notices().forEach(notices);
        warnOfWeights(replay, notices);
      }
    }
  }

  private void warn(KeyValueTraffic traffic, Consumer<String> notices) {
    TraceFile file = traffic.settings().profile().trace();
    if (file != null && Files.isRegularFile(file.path()) && told.add(traffic.settings())) {
      survey(traffic).notices().forEach(notices);
    }
  }

  private KeyValueSurvey survey(KeyValueTraffic traffic) {
    return keyValueSurveys.computeIfAbsent(
        traffic.settings(), unseen -> new KeyValueSurvey(traffic));
  }

  private HttpTraceSurvey survey(ReplayTraffic replay) {
    return surveys.computeIfAbsent(reading(replay), unseen -> new HttpTraceSurvey(replay));
  }

  /** All that a survey depends on. */
  private static Object reading(ReplayTraffic replay) {
    return List.of(
        replay.file() != null ? replay.file() : Outline.of(requireNonNull(replay.trace())).digest(),
        replay.layout(),
        replay.methods(),
        replay.speed() != null);
  }

  private static void warnOfWeights(ReplayTraffic replay, Consumer<String> notices) {
    try (InputStream in =
        replay.file() != null
            ? Files.newInputStream(replay.file().path())
            : new ByteArrayInputStream(requireNonNull(replay.trace()).bytes())) {
      if (RequestFileReader.hasWeights(in)) {
        notices.accept(
            "Warning: a replay sends each line once, whatever its weight. To send by weight, use"
                + " stampede http --request-file.");
      }
    } catch (IOException e) {
      throw TextFile.unreadable(String.valueOf(replay.file()), e);
    }
  }
}
