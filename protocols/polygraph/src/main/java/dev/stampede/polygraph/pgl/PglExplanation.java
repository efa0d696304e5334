package dev.stampede.polygraph.pgl;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.plan.RobotConnections;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.OriginBehaviour;
import dev.stampede.polygraph.world.Popularity;
import dev.stampede.polygraph.world.TrafficModel;
import dev.stampede.random.CountDistribution;
import dev.stampede.text.NumberText;
import dev.stampede.text.PlanText;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import dev.stampede.units.Size;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code stampede check} says about a PGL workload. */
final class PglExplanation {
  private PglExplanation() {}

  static String of(List<Servers.Group> servers, boolean hasRobots, Plan plan) {
    StringBuilder text = new StringBuilder("Workload " + plan.name() + "\n");
    text.append(servers.isEmpty() ? "" : "\nServers\n");
    servers.forEach(group -> text.append(servers(group)));
    if (hasRobots) {
      text.append("\nRobots\n");
      plan.workloads().forEach(workload -> text.append(of(workload)));
      text.append(PlanText.phases(plan));
    }
    return text.toString();
  }

  /** The first few of a list. */
  static String some(List<?> all) {
    return all.stream().limit(3).map(Object::toString).collect(Collectors.joining(", "))
        + (all.size() > 3 ? " and " + NumberText.number(all.size() - 3) + " more" : "");
  }

  private static String servers(Servers.Group group) {
    OriginBehaviour how = Binder.bind(OriginBehaviour.class, group.behaviour(), BindContext.NONE);
    String mix =
        group.mix().entrySet().stream()
            .map(type -> Syntax.excerpt(type.getKey()) + " " + NumberText.percent(type.getValue()))
            .collect(Collectors.joining(", "));
    return "  "
        + Syntax.excerpt(group.kind())
        + ": "
        + NumberText.count(group.addresses().size(), "server")
        + " at "
        + some(group.addresses())
        + "\n"
        + line("direct requests", mix)
        + line("think time", how.thinkTime() == null ? "none" : how.thinkTime())
        + line("connections", connections(how.httpVersion().toString(), how.connectionUses()));
  }

  private static String of(Workload workload) {
    if (!(workload.traffic() instanceof PolygraphTraffic traffic)) {
      return "  " + PlanText.of(workload) + "\n";
    }
    TrafficModel model = traffic.model();
    RobotConnections connections = traffic.connections();
    double requests = traffic.perVisit(type -> 1);
    String hits =
        NumberText.percent(model.offeredHitRatio())
            + " ("
            + NumberText.percent(model.repeatShare())
            + " recurrence, "
            + NumberText.percent(model.cachableShare())
            + " cachable)";
    String size = Size.rounded(model.meanSize());
    if (requests > 1) {
      hits +=
          "; "
              + NumberText.percent(
                  model.repeatShare() * traffic.perVisit(ContentType::cachableShare) / requests)
              + " with embedded objects";
      size +=
          "; "
              + Size.rounded(traffic.perVisit(type -> type.size().bytes().mean()) / requests)
              + " with embedded objects";
    }
    List<String> sources = connections.sources().stream().distinct().toList();
    return "  "
        + workload.name()
        + ": "
        + NumberText.count(workload.concurrency(), "robot")
        + " at "
        + some(sources)
        + "\n"
        + line("rate", rate(workload))
        + (traffic.origins().isEmpty() ? "" : line("origins", some(traffic.origins())))
        + (traffic.proxies().isEmpty() ? "" : line("proxies", some(traffic.proxies())))
        + (traffic.foreign() == null
            ? ""
            : line("from a trace", traffic.foreign().share() + " of objects"))
        + (traffic.origins().isEmpty()
            ? ""
            : line("offered hit ratio", hits) + line("mean size", size))
        + line("working set", workingSet(model.popularity()))
        + line(
            "connections",
            connections(traffic.version().httpVersion().toString(), connections.uses())
                + (connections.perRobot() == null
                    ? ""
                    : ", at most " + connections.perRobot() + " a robot"));
  }

  private static String rate(Workload workload) {
    Rate total = workload.rate();
    if (total == null) {
      return "closed loop"
          + (workload.thinkTime() == null ? "" : ", thinking " + workload.thinkTime());
    }
    return total
        + " in all, "
        + Quantity.format(Section.tidy(total.perSecond() / workload.concurrency()))
        + "/s a robot";
  }

  private static String workingSet(Popularity popularity) {
    if (popularity.workingSet() != null) {
      return NumberText.count(popularity.workingSet(), "object");
    }
    Duration after = popularity.workingSetAfter();
    return after == null ? "never stops growing" : "stops growing after " + Durations.format(after);
  }

  private static String connections(String version, @Nullable CountDistribution uses) {
    String count = uses == null ? "any number of" : uses.toString();
    return "HTTP/"
        + version
        + ", "
        + count
        + (count.equals("1") ? " request each" : " requests each");
  }

  private static String line(String label, Object value) {
    return String.format(Locale.ROOT, "    %-19s%s\n", label, value);
  }
}
