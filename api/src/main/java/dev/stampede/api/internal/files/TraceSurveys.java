package dev.stampede.api.internal.files;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Outline;
import dev.stampede.http.files.RequestFileReader;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.text.NumberText;
import dev.stampede.trace.ReplaySurvey;
import dev.stampede.trace.TraceReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads each trace of a command once, to say which of its lines a replay will leave out. */
public final class TraceSurveys {
  private final Map<Path, ReplaySurvey> files = new HashMap<>();
  private final Set<Object> told = new HashSet<>();

  public ReplaySurvey of(Path file) {
    return files.computeIfAbsent(
        file.toAbsolutePath().normalize(), unseen -> ReplaySurvey.survey(TraceReader.open(file)));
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
      if (!(workload.traffic() instanceof ReplayTraffic replay)) {
        continue;
      }
      if (replay.file() == null) {
        if (told.add(Outline.of(requireNonNull(replay.trace())).digest())) {
          warn(ReplaySurvey.survey(replay.open()), notices);
          warnOfWeights(replay, notices);
        }
      } else if (Files.isRegularFile(replay.file().path()) && told.add(replay.file())) {
        warn(of(replay.file().path()), notices);
        warnOfWeights(replay, notices);
      }
    }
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

  private static void warn(ReplaySurvey survey, Consumer<String> notices) {
    survey.skippedWarning().ifPresent(warning -> notices.accept("Warning: " + warning));
    if (survey.others() > 0) {
      notices.accept(
          "Warning: only GET and HEAD are replayed, which leaves out "
              + NumberText.count(survey.others(), "request")
              + ".");
    }
    if (survey.overlong() > 0) {
      notices.accept(
          "Warning: a URL longer than 16,000 characters is not replayed, which leaves out "
              + NumberText.count(survey.overlong(), "request")
              + ".");
    }
  }
}
