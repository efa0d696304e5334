package dev.stampede.api;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A checked plan: the workloads, phases and thresholds of one run. It is immutable, and can be run
 * any number of times.
 */
public final class LoadPlan {
  private final PlanBuilder planBuilder;
  private final Plan plan;

  LoadPlan(PlanBuilder planBuilder) {
    this.planBuilder = planBuilder;
    this.plan = planBuilder.bind(Plan.class);
  }

  /** Starts an empty plan, which needs at least a workload and a phase. */
  public static Builder builder() {
    return new Builder(new SpecFields("plan"));
  }

  /**
   * Reads a YAML plan, as {@code stampede run} does.
   *
   * @throws InvalidInputException if the file cannot be read or is not a valid plan
   */
  public static LoadPlan read(Path file) {
    return StampedeException.translating(() -> new LoadPlan(PlanFile.read(file)));
  }

  /**
   * Reads a plan from YAML text. File names in it are relative to the working directory.
   *
   * @throws InvalidInputException if it is not a valid plan
   */
  public static LoadPlan parse(String yaml) {
    return StampedeException.translating(
        () ->
            new LoadPlan(
                new PlanBuilder(Yaml.parse(yaml, "plan"), BindContext.local(Path.of("")))));
  }

  /** The name that its results get. */
  public String name() {
    return plan.name();
  }

  /** Starts a plan that differs from this one. */
  public Builder toBuilder() {
    return new Builder(new SpecFields("plan", planBuilder));
  }

  /** The names of its workloads, in order. */
  public List<String> workloadNames() {
    return plan.workloads().stream().map(Workload::name).toList();
  }

  /**
   * A copy that sends the requests of every workload to {@code host:port}. URLs keep their scheme
   * and path, memcached workloads get it as their only server, and robots as their only proxy.
   *
   * @throws InvalidInputException if that is no address, or a workload's protocol is a plug-in's
   */
  public LoadPlan withTarget(String address) {
    return aim(plan.workloads(), address);
  }

  /**
   * A copy in which one workload has a new target, as in {@link #withTarget(String)}.
   *
   * @throws InvalidInputException also if no workload has this name
   */
  public LoadPlan withTarget(String workload, String address) {
    int index = workloadNames().indexOf(workload);
    if (index < 0) {
      throw new InvalidInputException(
          "the plan has no workload \"" + workload + "\". It has " + workloadNames() + ".");
    }
    return aim(List.of(plan.workloads().get(index)), address);
  }

  /** The plan as {@code stampede run} reads it, with every default filled in and no secret. */
  public String toYaml() {
    return YamlWriter.write(plan);
  }

  @Override
  public String toString() {
    return toYaml();
  }

  Plan plan() {
    return plan;
  }

  PlanBuilder planBuilder() {
    return planBuilder.copy();
  }

  private LoadPlan aim(List<Workload> workloads, String address) {
    return StampedeException.translating(
        () -> {
          PlanAddresses addresses = new PlanAddresses(this);
          workloads.forEach(workload -> addresses.aim(workload, Endpoint.parse(address)));
          return addresses.result();
        });
  }

  /** Puts a plan together. Values are checked by {@link #build}. It is for one thread at a time. */
  public static final class Builder {
    private final SpecFields fields;

    private Builder(SpecFields fields) {
      this.fields = fields;
    }

    /** Adds a workload, as it is now. A plan's workloads all run at once. */
    public Builder workload(WorkloadSpec<?> workload) {
      fields.add("workloads", workload.fields.tree());
      return this;
    }

    /** Has the run start this origin, as it is now, and count what reaches it. */
    public Builder origin(OriginSpec origin) {
      fields.set("origin", origin.fields.tree());
      return this;
    }

    /** Adds a phase, as it is now, after those that the plan has. */
    public Builder phase(PhaseSpec phase) {
      fields.add("phases", phase.fields.tree());
      return this;
    }

    /** Adds a source of the target's own counters, as it is now. */
    public Builder targetCounters(TargetCountersSpec source) {
      fields.add("target_counters", source.fields.tree());
      return this;
    }

    /** Adds a condition without which the run fails. */
    public Builder threshold(ThresholdSpec threshold) {
      fields.add("thresholds", threshold.toString());
      return this;
    }

    /** Adds a condition as a plan writes it, such as {@code "kv.get.p99 < 5ms"}. */
    public Builder threshold(String expression) {
      return threshold(ThresholdSpec.of(expression));
    }

    /** Names the run. The default is {@code run}. */
    public Builder name(String name) {
      fields.set("name", name);
      return this;
    }

    /** Seeds every random choice. The default is 1. */
    public Builder seed(long seed) {
      fields.set("seed", seed);
      return this;
    }

    /** Sets the number of event loops on each node. The default is one for each core. */
    public Builder threads(int count) {
      fields.set("threads", count);
      return this;
    }

    /**
     * Sets how late the generator itself may be before the run is invalid. The default is 250 ms.
     */
    public Builder maxLag(Duration limit) {
      fields.set("max_lag", limit);
      return this;
    }

    /**
     * Sets any field that a YAML plan can have.
     *
     * @param path dotted, with a list's item going by its index or its name, as in {@code
     *     workloads.kv.rate}
     * @param value text as it is written in a plan, such as {@code "500/s"}; or a number, boolean,
     *     {@link Duration} or {@link Path}; or a list or map of these
     */
    public Builder set(String path, Object value) {
      fields.set(path, value);
      return this;
    }

    /**
     * Connects to an address for a name, in place of DNS. Requests and TLS still carry the name.
     *
     * @param address as in {@code 10.0.0.5}, {@code [fd00::5]} or {@code unix:/run/cache.sock}
     */
    public Builder resolve(String name, String address) {
      fields.add("resolve", name + ":" + address);
      return this;
    }

    /**
     * Checks the plan. It opens no socket and resolves no name.
     *
     * @throws InvalidInputException if a field is missing, unknown or out of range
     */
    public LoadPlan build() {
      return StampedeException.translating(() -> new LoadPlan(fields.planBuilder()));
    }
  }
}
