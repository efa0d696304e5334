package dev.stampede.api;

import dev.stampede.document.Scalars;
import dev.stampede.results.Figures;
import dev.stampede.results.Json;
import dev.stampede.results.OwnLagShare;
import dev.stampede.results.RunResult;
import dev.stampede.results.TlsResult;
import dev.stampede.results.VerdictText;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * How a run turned out. The total, and the figures by workload, operation, target and node, cover
 * the measured phases. It is immutable.
 */
public final class LoadResult {
  private final RunResult result;

  LoadResult(RunResult result) {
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

  /** The verdict in words, with any overload, as in "passed, but served 200/s of 1,000/s asked". */
  public String verdictText() {
    return VerdictText.of(result);
  }

  /**
   * Whether the target served a measured phase more slowly than its rate asked. That alone does not
   * fail a run.
   */
  public boolean overloaded() {
    return !result.overloads().isEmpty();
  }

  /** Why it did not pass, in sentences. */
  public List<String> reasons() {
    return List.copyOf(result.reasons());
  }

  /** What a reader should know, that did not change the verdict. */
  public List<String> notes() {
    return List.copyOf(result.notes());
  }

  /**
   * What ended it, as in result.json: {@code goal}, {@code interrupted}, {@code target_down} and so
   * on.
   */
  public String stopReason() {
    return Scalars.format(result.stop());
  }

  /** When the load began. */
  public Instant started() {
    return Instant.parse(result.started());
  }

  /** The figures of all the traffic. */
  public LoadStats total() {
    return new LoadStats(result.total());
  }

  /** The figures of each phase that began, measured or not, in order. */
  public Map<String, LoadStats> phases() {
    return byName(result.phases(), RunResult.PhaseResult::name, RunResult.PhaseResult::figures);
  }

  /** The figures by workload. */
  public Map<String, LoadStats> workloads() {
    return byName(result.workloads());
  }

  /** The figures by {@code workload.operation}, such as {@code main.get}. */
  public Map<String, LoadStats> operations() {
    return byName(result.operations());
  }

  /** The figures by server. */
  public Map<String, LoadStats> targets() {
    return byName(result.targets());
  }

  /** The figures by the names that the plan gives its requests. */
  public Map<String, LoadStats> requests() {
    return byName(result.requests());
  }

  /** The figures by the status of the reply, such as {@code 200}. */
  public Map<String, LoadStats> statuses() {
    return byName(result.statuses());
  }

  /** Whether a phase was ended by its {@link PhaseSpec#until}, and not by its duration. */
  public boolean settled(String phase) {
    return result.phases().stream()
        .anyMatch(each -> each.name().equals(phase) && each.until() != null && each.until().met());
  }

  /**
   * The TLS versions, ciphers and engines that were used, and the handshakes. It is empty without
   * TLS.
   */
  public Optional<String> tlsSummary() {
    return Optional.ofNullable(result.tls()).map(TlsResult::describe);
  }

  /** The cause and the remedy, when the generator's own lag makes over a fifth of the p99. */
  public Optional<String> ownLagWarning() {
    return Optional.ofNullable(result.ownLag()).flatMap(OwnLagShare::warning);
  }

  /** The figures by the node that made the load. */
  public Map<String, LoadStats> nodes() {
    return byName(result.nodes(), RunResult.NodeResult::name, RunResult.NodeResult::figures);
  }

  /** How each of the plan's thresholds came out. */
  public List<ThresholdCheck> thresholds() {
    return result.thresholds().stream().map(ThresholdCheck::new).toList();
  }

  /** The text of result.json, which also has what no method here gives. */
  public String toJson() {
    return Json.pretty(result);
  }

  @Override
  public String toString() {
    return name() + ": " + verdictText() + ", " + total() + (passed() ? "" : " " + reasons());
  }

  private static Map<String, LoadStats> byName(List<RunResult.Part> parts) {
    return byName(parts, RunResult.Part::name, RunResult.Part::figures);
  }

  private static <T> Map<String, LoadStats> byName(
      List<T> parts, Function<T, String> name, Function<T, Figures> figures) {
    Map<String, LoadStats> stats = new LinkedHashMap<>();
    parts.forEach(part -> stats.put(name.apply(part), new LoadStats(figures.apply(part))));
    return Collections.unmodifiableMap(stats);
  }

  /** A threshold, and the value that it was judged on. */
  public static final class ThresholdCheck {
    private final RunResult.ThresholdResult check;

    ThresholdCheck(RunResult.ThresholdResult check) {
      this.check = check;
    }

    /** The threshold as a plan writes it. */
    public String expression() {
      return check.threshold();
    }

    /** Whether it held. */
    public boolean passed() {
      return check.passed();
    }

    /**
     * The value in microseconds, or as a share, count or rate. It is empty when there was no data.
     */
    public OptionalDouble value() {
      return Optionals.of(check.value());
    }

    @Override
    public String toString() {
      return expression() + ": " + check.shown();
    }
  }
}
