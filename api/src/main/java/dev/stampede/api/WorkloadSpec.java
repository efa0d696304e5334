package dev.stampede.api;

import dev.stampede.document.Field;
import dev.stampede.plan.Traffic;
import java.time.Duration;
import java.util.Map;

/**
 * Describes a population of clients, for {@link LoadPlan.Builder#workload}. Each protocol has a
 * subclass. Methods change this object and return it.
 *
 * @param <W> the subclass
 */
public abstract class WorkloadSpec<W extends WorkloadSpec<W>> {
  final SpecFields fields = new SpecFields("workload");

  WorkloadSpec() {}

  /** Names it, for thresholds and results. The default is {@code main}. */
  public W name(String name) {
    fields.set("name", name);
    return self();
  }

  /** Sets the number of clients, over all nodes. The default is 16. */
  public W concurrency(int clients) {
    fields.set("concurrency", clients);
    return self();
  }

  /**
   * Makes requests fall due at this rate, over all nodes, whatever the target does. Without a rate,
   * each client waits for its reply.
   */
  public W rate(double perSecond) {
    fields.set("rate", SpecFields.rate(perSecond));
    return self();
  }

  /** Spaces the rate's requests evenly, and not as a Poisson process. */
  public W evenArrivals() {
    fields.set("arrival", "even");
    return self();
  }

  /** Without a rate, makes each client pause after each reply. */
  public W thinkTime(Duration pause) {
    fields.set("think_time", pause);
    return self();
  }

  /** Sets how long a request may take from its send. The default is 5 s. */
  public W timeout(Duration limit) {
    fields.set("timeout", limit);
    return self();
  }

  /** Speaks TLS with these settings, over any that were set before. */
  public W tls(TlsSpec settings) {
    String section =
        Traffic.variants().stream()
            .map(Field::nameOf)
            .filter(name -> fields.planBuilder().get(name).isPresent())
            .findFirst()
            .orElseThrow();
    if (fields.planBuilder().get(section + ".tls").isEmpty()) {
      fields.set(section + ".tls", Map.of());
    }
    settings.values.forEach((name, value) -> fields.set(section + ".tls." + name, value));
    return self();
  }

  /**
   * Sets any field of the workload, such as {@code http.tls.verify}. See {@link
   * LoadPlan.Builder#set} for paths and values.
   */
  public W set(String path, Object value) {
    fields.set(path, value);
    return self();
  }

  @SuppressWarnings("unchecked") // Only this package has subclasses, and each names itself.
  private W self() {
    return (W) this;
  }
}
