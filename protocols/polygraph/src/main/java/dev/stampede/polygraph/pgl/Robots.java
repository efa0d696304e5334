package dev.stampede.polygraph.pgl;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plan.Arrival;
import dev.stampede.plan.Threshold;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.Type;
import dev.stampede.polygraph.pgl.language.Value;
import dev.stampede.polygraph.world.Popularity;
import dev.stampede.random.Distribution;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Rate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Robots that are alike but for their addresses, and so make one workload.
 *
 * @param rate each robot's requests a second, or null when it waits for each reply
 * @param settings a plan's workload, without what depends on the number of robots
 */
record Robots(String kind, List<Endpoint> addresses, @Nullable LocatedValue rate, Tree settings) {
  /** Reads one Robot. It gives no robots when it has no address, or a rate of zero. */
  static List<Robots> read(Fields robot, Servers servers, ForeignTraces traces, Notes notes) {
    String kind = robot.get("kind").map(LocatedValue::text).orElse("robots");
    Section workload = new Section(robot.place()).set("timeout", "1min");
    LocatedValue rate = pacing(robot, workload);
    Section traffic = new Section(robot.place());
    targets(robot, servers, traces, traffic);
    robot.excuse("public_interest", "all robots of a kind share their URLs", notes);
    popularity(robot, traffic);
    requests(robot, traffic, notes);
    connections(robot, traffic);
    List<Robots> groups = new ArrayList<>();
    Agents.byVersion(robot, Agents.withoutPorts(Agents.addresses(robot)))
        .forEach(
            (version, addresses) -> {
              workload.set("polygraph", traffic.set("http_version", version).tree());
              groups.add(new Robots(kind, addresses, rate, workload.tree()));
            });
    robot.finish();
    if (groups.isEmpty() || (rate != null && rate.number() == 0)) {
      notes.add(robot.place(), "this Robot sends nothing: it has no addresses, or a rate of zero.");
      return List.of();
    }
    return groups;
  }

  Robots only(Predicate<Endpoint> wanted) {
    return new Robots(kind, addresses.stream().filter(wanted).toList(), rate, settings);
  }

  /** Adds their workload to a plan, at an index. */
  void addTo(PlanBuilder plan, int index, Set<String> names) {
    String at = "workloads." + index;
    String place = settings.place();
    List<String> sources = addresses.stream().map(Endpoint::host).toList();
    boolean oneSource = Set.copyOf(sources).size() == 1;
    plan.set(at, settings, place)
        .set(at + ".name", Section.unique(name(), names), place)
        .set(at + ".concurrency", addresses.size(), place)
        .set(
            at + ".polygraph.connections.sources",
            oneSource ? sources.subList(0, 1) : sources,
            place);
    if (rate != null) {
      plan.set(
          at + ".rate", rate.as(each -> new Rate(rate.number() * addresses.size())), rate.place());
    }
  }

  /** The kind, in the letters that a workload's name can have. */
  private String name() {
    String name = kind.replaceAll("[^\\w-]+", "-");
    name = name.substring(0, Math.min(name.length(), 48));
    return name.matches("[a-zA-Z].*") && !Threshold.reserves(name) ? name : "robots-" + name;
  }

  private static @Nullable LocatedValue pacing(Fields robot, Section workload) {
    Optional<LocatedValue> rate = robot.get("req_rate");
    Optional<LocatedValue> gaps = robot.get("req_inter_arrival");
    Optional<LocatedValue> think = robot.get("xact_think");
    List<LocatedValue> given = Stream.of(rate, gaps, think).flatMap(Optional::stream).toList();
    if (given.size() > 1) {
      throw new InputException(
              "a Robot takes only one of req_rate, req_inter_arrival and xact_think.")
          .at(given.get(1).place());
    }
    workload.copy("think_time", think);
    if (gaps.isEmpty()) {
      return rate.orElse(null);
    }
    Distribution gap = ((Value.Spread) gaps.get().value()).distribution();
    boolean even = gap instanceof Distribution.Constant;
    if (!(even || gap instanceof Distribution.Exponential) || gap.mean() < 1e-9) {
      throw new InputException(
              "req_inter_arrival supports const() and exp(), of a time above zero.")
          .at(gaps.get().place());
    }
    workload.set("arrival", even ? Arrival.EVEN : Arrival.POISSON);
    return new LocatedValue(new Value.Amount(new Type("rate"), 1 / gap.mean()), gaps.get().place());
  }

  private static void targets(
      Fields robot, Servers servers, ForeignTraces traces, Section traffic) {
    double foreign =
        Section.tidy(
            robot
                .choices("interests", "public", "private", "foreign")
                .getOrDefault("foreign", 0.0));
    if (foreign > 0) {
      LocatedValue trace = robot.need("foreign_trace");
      traffic
          .set("foreign.urls", trace.as(name -> traces.read(name.toString())), trace.place())
          .set("foreign.share", foreign);
    } else if (robot.get("foreign_trace").isPresent()) {
      throw new InputException("foreign_trace needs \"foreign\" among the Robot's interests.")
          .at(robot.need("foreign_trace").place());
    }
    Optional<LocatedValue> origins =
        robot.get("origins").filter(given -> !given.array().items().isEmpty());
    if (origins.isPresent()) {
      servers.describe(Agents.withPorts(origins.get()), origins.get().place(), traffic);
    } else if (foreign < 1) {
      throw robot.lacks("origins");
    }
    robot
        .get("http_proxies", "proxies")
        .ifPresent(proxies -> traffic.set("proxies", Agents.withPorts(proxies), proxies.place()));
  }

  private static void popularity(Fields robot, Section traffic) {
    Optional<LocatedValue> recurrence = robot.get("recurrence");
    traffic
        .copy("recurrence", recurrence)
        .set("embed_recurrence", 0)
        .copy("embed_recurrence", robot.get("embed_recur"))
        .set("popularity.model", Popularity.Model.UNIFORM);
    if (robot.get("unique_urls").filter(LocatedValue::isTrue).isPresent()) {
      traffic.set("world.unique_urls", 1);
    }
    if (recurrence.filter(share -> share.number() > 0).isPresent()
        && robot.get("pop_model").isEmpty()) {
      throw new InputException(
              "a Robot that repeats URLs needs a pop_model, such as { pop_distr = popUnif(); }.")
          .at(recurrence.get().place());
    }
    robot.within(
        "pop_model",
        model -> {
          LocatedValue given = model.need("pop_distr");
          Value.Popular popular = (Value.Popular) given.value();
          traffic
              .set("popularity.model", popular.model())
              .set("popularity.skew", popular.skew(), given.place())
              .copy("popularity.prefer_small", model.get("bhr_discrimination"));
          if (model.get("hot_set_frac").isPresent() || model.get("hot_set_prob").isPresent()) {
            traffic
                .copy("popularity.hot_set.size", Optional.of(model.need("hot_set_frac")))
                .copy("popularity.hot_set.probability", Optional.of(model.need("hot_set_prob")));
          }
        });
  }

  /** A type and a method are drawn apart, and a method other than GET overrides the type. */
  private static void requests(Fields robot, Section traffic, Notes notes) {
    Map<String, Double> types = robot.choices("req_types", "Basic", "Ims200", "Ims304", "Reload");
    Map<String, Double> methods = robot.choices("req_methods", "GET", "HEAD", "POST", "PUT");
    double gets = methods.isEmpty() ? 1 : methods.getOrDefault("GET", 0.0);
    traffic
        .set("requests.ims_200", gets * types.getOrDefault("Ims200", 0.0))
        .set("requests.ims_304", gets * types.getOrDefault("Ims304", 0.0))
        .set("requests.reload", gets * types.getOrDefault("Reload", 0.0))
        .set("requests.head", methods.get("HEAD"))
        .set("requests.post", methods.get("POST"))
        .set("requests.put", methods.get("PUT"))
        .copy("aborts", robot.get("abort_prob"));
    Map<Value, LocatedValue> sizes = new LinkedHashMap<>();
    for (String method : List.of("POST", "PUT")) {
      String field = method.toLowerCase(Locale.ROOT) + "_contents";
      List<Value> bodies = robot.get(field).map(given -> given.array().items()).orElse(List.of());
      if (methods.getOrDefault(method, 0.0) > 0) {
        if (bodies.isEmpty()) {
          throw robot.lacks(field);
        }
        String place = robot.need(field).place();
        bodies.stream()
            .distinct()
            .forEach(body -> bodySize(new Fields(new LocatedValue(body, place)), sizes));
      } else if (!bodies.isEmpty()) {
        robot.excuse(field, "req_methods has no " + method, notes);
      }
    }
    traffic.copy("requests.body_size", sizes.values().stream().findFirst());
  }

  private static void bodySize(Fields body, Map<Value, LocatedValue> sizes) {
    LocatedValue size = body.need("size");
    sizes.put(size.value(), size);
    if (sizes.size() > 1) {
      throw new InputException(
              "request bodies with different size distributions are not supported.")
          .at(body.place());
    }
    body.get("kind");
    body.finish();
  }

  private static void connections(Fields robot, Section traffic) {
    traffic
        .set("connections.uses", 1)
        .copy("connections.uses", robot.get("pconn_use_lmt"))
        .copy("connections.per_robot", robot.limit("open_conn_lmt"))
        .copy("connections.idle_timeout", robot.limit("idle_pconn_tout"));
    Agents.socket(robot, traffic, "connections.");
  }
}
