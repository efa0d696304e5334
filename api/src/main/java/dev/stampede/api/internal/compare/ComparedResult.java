package dev.stampede.api.internal.compare;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Outline;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Json;
import dev.stampede.results.Measure;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import dev.stampede.stats.Estimate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: a run, a campaign or a search, as points with estimates. */
public record ComparedResult(String name, Path path, Kind kind, List<Case> cases) {
  private static final int LARGEST_FILE = 64 << 20;

  /** What was saved. */
  public enum Kind {
    RUN,
    CAMPAIGN,
    SEARCH
  }

  /**
   * One point.
   *
   * @param verdict null when it never ran
   * @param measures empty when no run of it measured the target, or a search confirmed no rate
   * @param run the directory of one of its runs, which may since have been removed
   */
  public record Case(
      String name,
      Map<String, String> settings,
      @Nullable Verdict verdict,
      Map<String, Estimate> measures,
      @Nullable Path run) {
    /** The fields of its plan and its node count, when the plan is still there. */
    Optional<Map<String, String>> plan() {
      if (run == null || !Files.exists(run.resolve(RunDirectory.PLAN))) {
        return Optional.empty();
      }
      Map<String, String> fields =
          new TreeMap<>(
              Outline.of(PlanBuilder.read(run.resolve(RunDirectory.PLAN)).get("").orElseThrow())
                  .values());
      fields.remove("name");
      SavedRun.resultIn(run)
          .ifPresent(result -> fields.put("nodes", Integer.toString(result.nodes().size())));
      return Optional.of(fields);
    }
  }

  /** Reads a directory that a command saved, or the JSON file from one, under any name. */
  public static ComparedResult read(Path path) {
    Path file = Files.isDirectory(path) ? resultIn(path) : path;
    Path directory = requireNonNullElse(file.getParent(), Path.of(""));
    Shape shape = Json.read(file, LARGEST_FILE, Shape.class, "a result");
    if (shape.repeats() != null) {
      return ofCampaign(
          Json.read(file, LARGEST_FILE, CampaignResult.class, "a campaign's result"),
          path,
          directory);
    } else if (shape.confirmed() != null) {
      return ofSearch(Json.read(file, LARGEST_FILE, SearchResult.class, "a search's result"), path);
    }
    RunResult run =
        Json.read(file, LARGEST_FILE, RunResult.class, "the result of a run, campaign or search");
    Map<String, Double> measures =
        run.verdict().measuresTarget() ? Measure.allOf(run.total()) : Map.of();
    boolean inPlace = file.endsWith(RunDirectory.RESULT);
    return new ComparedResult(
        run.name(),
        path,
        Kind.RUN,
        List.of(
            new Case(
                run.name(), Map.of(), run.verdict(), once(measures), inPlace ? directory : null)));
  }

  /** The fields that tell the three kinds of file apart. */
  record Shape(@Nullable Integer repeats, @Nullable Boolean confirmed) {}

  private static ComparedResult ofCampaign(CampaignResult campaign, Path path, Path directory) {
    Map<String, Path> runs = new HashMap<>();
    campaign
        .runs()
        .forEach(run -> runs.putIfAbsent(run.point(), directory.resolve(run.directory())));
    return new ComparedResult(
        campaign.name(),
        path,
        Kind.CAMPAIGN,
        campaign.points().stream()
            .map(
                point ->
                    new Case(
                        point.name(),
                        point.settings(),
                        point.verdict(),
                        point.measures(),
                        runs.get(point.name())))
            .toList());
  }

  /** Two searches end at different rates, so only the rates can be compared. */
  private static ComparedResult ofSearch(SearchResult search, Path path) {
    Double rate = search.rate();
    Map<String, Double> measures =
        rate != null && search.confirmed() && search.verdict().measuresTarget()
            ? Map.of(Measure.THROUGHPUT.key(), rate)
            : Map.of();
    Path first =
        Files.isDirectory(path) && !search.trials().isEmpty()
            ? path.resolve(search.trials().get(0).directory())
            : null;
    return new ComparedResult(
        search.name(),
        path,
        Kind.SEARCH,
        List.of(new Case(search.name(), Map.of(), search.verdict(), once(measures), first)));
  }

  private static Map<String, Estimate> once(Map<String, Double> measures) {
    Map<String, Estimate> estimates = new HashMap<>();
    measures.forEach((key, value) -> estimates.put(key, Estimate.of(List.of(value))));
    return estimates;
  }

  private static Path resultIn(Path directory) {
    return Stream.of(RunDirectory.RESULT, CampaignResult.FILE, SearchResult.FILE)
        .map(directory::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                        "the directory holds no result.json, campaign.json or search.json.")
                    .at(directory.toString()));
  }
}
