package dev.stampede.api.internal.files;

import static java.util.Objects.requireNonNull;

import dev.stampede.feed.FeedSurvey;
import dev.stampede.feed.TraceSelection;
import dev.stampede.http.plan.ReplayMethods;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.text.NumberText;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the trace of an HTTP replay once, to count its requests and say what will be left out. */
final class HttpTraceSurvey implements TraceSelection {
  private final ReplayTraffic replay;
  private final Set<String> methods;
  private final FeedSurvey survey;
  private @Nullable TraceReader reader;
  private long others;
  private long overlong;
  private long unsized;
  private long oversized;

  HttpTraceSurvey(ReplayTraffic replay) {
    this.replay = replay;
    this.methods = ReplayMethods.sent(replay.methods());
    this.survey = FeedSurvey.of(this, replay.speed());
  }

  @Override
  public TraceReader open() {
    reader = replay.open();
    return reader;
  }

  @Override
  public int requests(TraceRequest line) {
    int requests = ReplayMethods.requests(line, methods);
    if (!methods.contains(line.method())) {
      others += line.count();
    } else if (requests == 0) {
      overlong += line.count();
    } else if (line.bodySize().isEmpty()) {
      unsized += ReplayMethods.WITH_BODY.contains(line.method()) ? requests : 0;
    } else if (!ReplayMethods.READS.contains(line.method())
        && line.bodySize().getAsLong() > ReplayMethods.LARGEST_BODY) {
      oversized += requests;
    }
    return requests;
  }

  /** How many requests one round of the trace sends. */
  long sent() {
    return survey.requests();
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>(requireNonNull(reader).findings().notices());
    List<String> names = List.copyOf(methods);
    String sent =
        names.size() == 1
            ? names.get(0) + " is"
            : String.join(", ", names.subList(0, names.size() - 1))
                + " and "
                + names.get(names.size() - 1)
                + " are";
    warn(notices, "only " + sent + " replayed, which leaves out ", others, ". See --methods.");
    warn(
        notices,
        "a URL longer than 16,000 characters is not replayed, which leaves out ",
        overlong,
        ".");
    warn(notices, "the log has no size for the body of ", unsized, ". Such a body is sent empty.");
    warn(notices, "a body is cut to 16MB, which shortens ", oversized, ".");
    survey.warning().ifPresent(warning -> notices.add("Warning: " + warning));
    return notices;
  }

  private static void warn(List<String> notices, String before, long requests, String after) {
    if (requests > 0) {
      notices.add("Warning: " + before + NumberText.count(requests, "request") + after);
    }
  }
}
