package dev.stampede.polygraph.pgl;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.pgl.language.Interpreter;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.Program;
import dev.stampede.polygraph.pgl.language.SearchPath;
import dev.stampede.polygraph.pgl.language.Source;
import dev.stampede.units.Endpoint;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A PGL file that has been run and found usable. It gives the plan of any of its agents, so that
 * each host can take its own.
 */
public final class PglWorkload {
  /** The name of the phase that a workload with no schedule has. */
  public static final String ONLY_PHASE = "dflt";

  private final Program program;
  private final Notes notes;
  private final Servers servers;
  private final List<Robots> robots = new ArrayList<>();

  PglWorkload(Program program, Notes notes) {
    this.program = program;
    this.notes = notes;
    this.servers = new Servers(notes);
    List<Fields> later = new ArrayList<>();
    for (LocatedValue used : program.used()) {
      switch (used.value().type().name()) {
        case "Server" -> servers.add(new Fields(used));
        case "Robot" -> later.add(new Fields(used));
        case "NetPipe" ->
            notes.add(
                used.place(), used.value() + " has no effect: Stampede never shapes the network.");
        default ->
            throw new InputException(
                    "using a "
                        + used.value().type()
                        + " is not supported, only a Robot, a Server or a NetPipe.")
                .at(used.place());
      }
      checkCount(Math.max(later.size(), servers.groups().size()), used.place());
    }
    ForeignTraces traces = new ForeignTraces(program.files(), notes);
    later.forEach(robot -> robots.addAll(Robots.read(robot, servers, traces, notes)));
    if (robots.isEmpty() && servers.groups().isEmpty()) {
      throw new InputException("the workload has no agents. Commit to them with use(S, R);")
          .at(program.file());
    }
    // Either side finds the other's mistakes too, before any traffic.
    if (!servers.groups().isEmpty()) {
      servers(address -> true).bind(Plan.class);
    }
    if (robots.isEmpty()) {
      Schedule.phases(program, true, notes);
    } else {
      robots(address -> true).bind(Plan.class);
    }
  }

  /** Reads a file, and prints its warnings and what it prints, even if it then fails. */
  public static PglWorkload read(String file, List<Path> directories, PrintWriter err) {
    Notes notes = new Notes();
    try {
      SearchPath files = SearchPath.of(directories);
      return new PglWorkload(Interpreter.run(Source.read(files.find(file)), files, notes), notes);
    } finally {
      notes.lines().forEach(err::println);
    }
  }

  /** Whether the file gives the run's phases. */
  public boolean scheduled() {
    return !program.scheduled().isEmpty();
  }

  /** The plan of every robot or, in a file of servers alone, of every server. */
  public PlanBuilder whole() {
    return robots.isEmpty() ? servers(address -> true) : robots(address -> true);
  }

  /** The plan that runs the robots at some addresses. */
  public PlanBuilder robots(Predicate<Endpoint> wanted) {
    List<Robots> chosen =
        robots.stream()
            .map(group -> group.only(wanted))
            .filter(group -> !group.addresses().isEmpty())
            .toList();
    if (chosen.isEmpty()) {
      throw noneHere("robot", robots.stream().flatMap(group -> group.addresses().stream()));
    }
    boolean paced = chosen.stream().anyMatch(group -> group.rate() != null);
    PlanBuilder plan =
        start().set("phases", Schedule.phases(program, paced, notes), program.file());
    Set<String> names = new HashSet<>();
    for (int i = 0; i < chosen.size(); i++) {
      chosen.get(i).addTo(plan, i, names);
    }
    if (program.workingSet() != null) {
      WorkingSet.limit(plan, program.workingSet(), chosen.size());
    }
    return plan;
  }

  /** A plan with no end, whose origins are the servers at some addresses. */
  public PlanBuilder servers(Predicate<Endpoint> wanted) {
    List<Tree> workloads = new ArrayList<>();
    for (Servers.Group group : servers.groups()) {
      List<Endpoint> addresses = group.addresses().stream().filter(wanted).toList();
      String place = group.behaviour().place();
      if (!addresses.isEmpty()) {
        Section traffic = new Section(place);
        servers.describe(addresses, place, traffic);
        String name = "servers-" + (workloads.size() + 1);
        workloads.add(new Section(place).set("name", name).set("polygraph", traffic.tree()).tree());
      }
    }
    if (workloads.isEmpty()) {
      throw noneHere(
          "server", servers.groups().stream().flatMap(group -> group.addresses().stream()));
    }
    return start()
        .set("threads", "none", program.file())
        .set("workloads", workloads, program.file())
        .set("phases.0", Map.of("name", ONLY_PHASE, "successes", Goal.ENDLESS), program.file());
  }

  /** The workload in words, given the plan that {@link #whole} became. */
  public String explain(Plan plan) {
    return PglExplanation.of(servers.groups(), !robots.isEmpty(), plan);
  }

  private PlanBuilder start() {
    String name = program.file().replaceFirst("(?s).*/", "").replaceFirst("(?<=.)\\.\\w+$", "");
    return PlanBuilder.empty(program.file())
        .set("name", name, program.file())
        .set("threads", 1, program.file())
        .set("idle_timeout", "none", program.file());
  }

  private static void checkCount(int kinds, String place) {
    if (kinds > 64) {
      throw new InputException(
              "a workload can use at most 64 Robots and 64 Servers, at any number of addresses.")
          .at(place);
    }
  }

  private InputException noneHere(String agent, Stream<Endpoint> addresses) {
    List<String> hosts = addresses.map(Endpoint::host).distinct().toList();
    return new InputException(
            hosts.isEmpty()
                ? "the workload uses no " + agent + "."
                : "no "
                    + agent
                    + " has an address of this host: the file puts them at "
                    + PglExplanation.some(hosts)
                    + ". Change their addresses, or say which are this host's with --fake_hosts.")
        .at(program.file());
  }
}
