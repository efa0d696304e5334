package dev.stampede.api;

import dev.stampede.api.internal.embedding.LibraryWording;
import dev.stampede.document.Scalars;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a campaign turned out. Its verdict is the worst of its runs, or aborted while any is missing.
 * It is immutable.
 */
public final class CampaignSummary {
  private final Path directory;
  private final CampaignResult result;

  CampaignSummary(Path directory, CampaignResult result) {
    this.directory = directory;
    this.result = result;
  }

  /** Its name. */
  public String name() {
    return result.name();
  }

  /** The verdict. */
  public LoadVerdict verdict() {
    return LoadVerdict.of(result.verdict());
  }

  /** Whether the verdict is {@link LoadVerdict#PASSED}. */
  public boolean passed() {
    return verdict() == LoadVerdict.PASSED;
  }

  /** Why it did not pass, in sentences. */
  public List<String> reasons() {
    return LibraryWording.of(result.reasons());
  }

  /** Each combination of settings, with the last axis changing fastest. */
  public List<MatrixPoint> points() {
    return result.points().stream().map(MatrixPoint::new).toList();
  }

  /** Where it is saved. */
  public Path directory() {
    return directory;
  }

  /** Where each finished run is saved, for {@link SavedResults#readRun}. */
  public List<Path> runDirectories() {
    return result.runs().stream().map(run -> directory.resolve(run.directory())).toList();
  }

  /** The text of campaign.json. */
  public String toJson() {
    return Json.pretty(result);
  }

  @Override
  public String toString() {
    return name() + ": " + Scalars.format(verdict()) + " " + reasons();
  }

  /** One combination of settings, summed up over its repeats. */
  public static final class MatrixPoint {
    private final CampaignResult.Point point;

    MatrixPoint(CampaignResult.Point point) {
      this.point = point;
    }

    /**
     * Its value on each axis. An axis that is a path goes by its last step, such as {@code rate},
     * unless another would too.
     */
    public Map<String, String> settings() {
      return point.settings();
    }

    /** The worst verdict of its runs. It is empty when none has run. */
    public Optional<LoadVerdict> verdict() {
      return Optional.ofNullable(point.verdict()).map(LoadVerdict::of);
    }

    /**
     * A measure over the runs that passed or failed, by its key in campaign.json, such as {@code
     * throughput}, {@code p99_us} or {@code hit_ratio}. It is empty when none has it.
     */
    public Optional<MeasureEstimate> measure(String key) {
      return Optional.ofNullable(point.measures().get(key)).map(MeasureEstimate::new);
    }

    /**
     * A counter of a protocol or of the origin, such as {@code stale_hits}. It is empty when no run
     * counted any and no threshold names it.
     */
    public Optional<MeasureEstimate> counter(String name) {
      return Optional.ofNullable(point.counters().get(name)).map(MeasureEstimate::new);
    }

    @Override
    public String toString() {
      return point.name();
    }
  }
}
