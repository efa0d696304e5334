package dev.stampede.api.internal.campaign;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.files.CampaignFile;
import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.api.internal.files.TraceSurveys;
import dev.stampede.document.BindContext;
import dev.stampede.document.Outline;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.document.YamlWriter;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.random.Seeds;
import dev.stampede.schedule.Timeline;
import dev.stampede.units.Rate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A campaign whose every plan has been checked, and the order of its runs. Plans are built again
 * when needed, as they may be large.
 */
public final class Campaign {
  private static final int MOST_POINTS = 1_000;
  private static final int MOST_RUNS = 5_000;
  private static final int LONGEST_NAME = 200;

  /**
   * What is kept of a point's plan. Its length leaves out the preload, and is null when only a
   * count ends it.
   */
  public record Sketch(
      long seed,
      @Nullable Double offeredRate,
      @Nullable Duration length,
      boolean replays,
      String digest) {}

  private final CampaignFile file;
  private final Path directory;
  private final PlanBuilder base;
  private final List<Axis> axes;
  private final Map<Point, Sketch> points = new LinkedHashMap<>();

  private Campaign(CampaignFile file, Path directory, PlanBuilder base) {
    this.file = file;
    this.directory = directory;
    this.base = base;
    checkSize(file);
    this.axes = Axis.allOf(file.matrix());
    Point.allOf(axes).forEach(point -> points.put(point, sketch(point)));
    points.keySet().forEach(point -> OverlapCheck.check(base, point));
  }

  /**
   * Reads the document from a campaign's file. The flags change its base plan, and a name that they
   * give is the campaign's.
   */
  public static Campaign read(Path path, PlanBuilder document, UnaryOperator<PlanBuilder> flags) {
    if (!CampaignFile.describes(document)) {
      throw new InputException(
              "this is not a campaign. A campaign has a plan and a matrix; see stampede campaign --help.")
          .at(path.toString());
    }
    Path directory = requireNonNullElse(path.getParent(), Path.of(""));
    PlanBuilder base =
        flags.apply(
            basePlan(PlanFile.named(document, path).bind(CampaignFile.class).plan(), directory));
    base.get("name")
        .filter(OverlapCheck::fromFlag)
        .ifPresent(name -> document.set("name", name, name.place()));
    return new Campaign(document.bind(CampaignFile.class), directory, base);
  }

  /** The plan of each point, as a stream of YAML documents. */
  public void writePlans(Consumer<String> out) {
    points()
        .forEach(
            point ->
                out.accept(
                    "--- # "
                        + point.name()
                        + "\n"
                        + YamlWriter.write(builder(point).bind(Plan.class))));
  }

  /** Says which lines the replays will leave out. */
  public void warnAboutTraces(Consumer<String> warnings) {
    TraceSurveys traces = new TraceSurveys();
    points.forEach(
        (point, sketch) -> {
          if (sketch.replays()) {
            traces.warn(builder(point).bind(Plan.class), warnings);
          }
        });
  }

  public CampaignFile file() {
    return file;
  }

  /** Where its file is, and so where its commands run. */
  Path directory() {
    return directory;
  }

  public List<Axis> axes() {
    return axes;
  }

  public List<Point> points() {
    return List.copyOf(points.keySet());
  }

  public Sketch sketchOf(Point point) {
    return requireNonNull(points.get(point));
  }

  /**
   * Every point once, then every point again, so that a drift in the target falls on all of them
   * alike.
   */
  public List<PlannedRun> slots() {
    List<PlannedRun> slots = new ArrayList<>();
    for (int repeat = 1; repeat <= file.repeats(); repeat++) {
      List<Point> round = new ArrayList<>(points.keySet());
      if (file.shuffle()) {
        Collections.shuffle(round, new Random(Seeds.mix(sketchOf(round.get(0)).seed(), repeat)));
      }
      for (Point point : round) {
        slots.add(new PlannedRun(slots.size() + 1, point, repeat));
      }
    }
    return slots;
  }

  /**
   * Each repeat has the next seed, so that the spread over repeats includes the workload's own
   * chance.
   */
  public Plan plan(PlannedRun slot) {
    return builder(slot.point())
        .set("seed", sketchOf(slot.point()).seed() + slot.repeat() - 1, "seed")
        .bind(Plan.class);
  }

  /** The most nodes that the matrix asks for, if it asks. */
  public Optional<Integer> mostNodes() {
    return points.keySet().stream()
        .map(Point::nodes)
        .filter(Objects::nonNull)
        .max(Integer::compare);
  }

  /**
   * A hash of what the runs measure. Repeats, cool-downs and commands stay out, so that they can be
   * mended before a resume.
   */
  public String fingerprint(@Nullable Integer nodes) {
    List<List<Object>> each =
        points().stream()
            .map(
                point ->
                    List.<Object>of(
                        point.name(),
                        sketchOf(point).digest(),
                        point.variables(Axis.Choice::label),
                        String.valueOf(point.nodes() != null ? point.nodes() : nodes)))
            .toList();
    return Outline.of(List.of(file.shuffle(), each)).digest();
  }

  private PlanBuilder builder(Point point) {
    String name = axes.isEmpty() ? file.name() : file.name() + ": " + point.name();
    return point.applyTo(
        base.copy().set("name", name.length() <= LONGEST_NAME ? name : file.name(), "name"));
  }

  private Sketch sketch(Point point) {
    Plan plan;
    try {
      plan = builder(point).bind(Plan.class);
    } catch (InputException e) {
      throw axes.isEmpty()
          ? e
          : new InputException(e.getMessage() + "\n  in the plan for " + point.name());
    }
    boolean open = plan.workloads().stream().allMatch(workload -> workload.rate() != null);
    double rate =
        plan.workloads().stream()
            .map(Workload::rate)
            .filter(Objects::nonNull)
            .mapToDouble(Rate::perSecond)
            .sum();
    long end =
        Timeline.of(plan.phases().stream().filter(phase -> !phase.goal().preload()).toList()).end();
    return new Sketch(
        plan.seed(),
        open ? rate : null,
        end == Timeline.NEVER ? null : Duration.ofNanos(end),
        plan.workloads().stream().anyMatch(each -> each.traffic() instanceof ReplayTraffic),
        Outline.of(plan).digest());
  }

  private static void checkSize(CampaignFile file) {
    double count =
        file.matrix().values().stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    if (count > MOST_POINTS || count * file.repeats() > MOST_RUNS) {
      throw new InputException(
              String.format(
                  Locale.ROOT,
                  "the matrix has %,.0f points, which make %,.0f runs. The limits are %,d points and %,d runs.",
                  count,
                  count * file.repeats(),
                  MOST_POINTS,
                  MOST_RUNS))
          .at(file.matrix().values().iterator().next().place());
    }
  }

  private static PlanBuilder basePlan(Tree plan, Path directory) {
    BindContext context = BindContext.local(directory);
    if (plan instanceof Tree.Text name) {
      try {
        return PlanFile.read(context.file(name.value()));
      } catch (InputException e) {
        throw e.at(name.place());
      }
    } else if (plan instanceof Tree.Fields) {
      return new PlanBuilder(plan, context);
    }
    throw new InputException("\"plan\" takes the name of a plan's file, or the plan itself.")
        .at(plan.place());
  }
}
