package dev.stampede.polygraph.pgl;

import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Ramp;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.Program;
import dev.stampede.units.Quantity;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns the scheduled Phases into a plan's. */
final class Schedule {
  /** A PGL factor, and the plan's field for it. */
  private enum Factor {
    LOAD("load", "load"),
    POPULATION("populus", "population"),
    RECURRENCE("recur", "recurrence"),
    SPECIAL("special_msg", "special_requests");

    final String prefix;
    final String field;

    Factor(String name, String field) {
      this.prefix = name + "_factor_";
      this.field = field;
    }
  }

  private final boolean paced;
  private final Notes notes;
  private final Set<String> names = new HashSet<>();
  private final Map<Factor, Double> reached = new EnumMap<>(Factor.class);

  private Schedule(boolean paced, Notes notes) {
    this.paced = paced;
    this.notes = notes;
  }

  /**
   * The plan's phases. With none scheduled there is one that never ends.
   *
   * @param paced whether any robot has a rate for a load factor to scale
   */
  static List<Tree> phases(Program program, boolean paced, Notes notes) {
    if (program.scheduled().isEmpty()) {
      return List.of(
          new Section(program.file())
              .set("name", PglWorkload.ONLY_PHASE)
              .set("successes", Goal.ENDLESS)
              .tree());
    }
    List<Fields> phases = program.scheduled().stream().map(Schedule::phase).toList();
    boolean anyPrimary = phases.stream().anyMatch(phase -> flag(phase, "primary", false));
    Predicate<Fields> measured =
        phase -> {
          boolean logged = flag(phase, "log_stats", true);
          return flag(phase, "primary", !anyPrimary) && logged;
        };
    boolean anyMeasured = phases.stream().anyMatch(measured);
    if (!anyMeasured) {
      notes.add(
          phases.get(0).place(), "no phase logs its statistics, so the result covers them all.");
    }
    Schedule schedule = new Schedule(paced, notes);
    return phases.stream()
        .map(phase -> schedule.read(phase, measured.test(phase) || !anyMeasured))
        .toList();
  }

  private static Fields phase(LocatedValue given) {
    if (!given.value().type().name().equals("Phase")) {
      throw new InputException(
              "scheduling a " + given.value().type() + " is not supported, only a Phase.")
          .at(given.place());
    }
    return new Fields(given);
  }

  private Tree read(Fields phase, boolean measured) {
    Optional<LocatedValue> name = phase.get("name");
    Section section =
        new Section(phase.place())
            .set(
                "name",
                Section.unique(name.map(LocatedValue::text).orElse("phase"), names),
                name.map(LocatedValue::place).orElse(phase.place()))
            .set("measured", measured)
            .copy("await_working_set", phase.get("wait_wss_freeze"));
    boolean endless = !goal(phase, section);
    section.set("successes", endless ? Goal.ENDLESS : null);
    for (Factor factor : Factor.values()) {
      ramp(factor, phase, endless, section);
    }
    if (!flag(phase, "synchronize", true)) {
      phase.excuse("synchronize", "a coordinator always keeps its nodes in step", notes);
    }
    phase.finish();
    return section.tree();
  }

  /** Fills in the goal, and tells whether there is one. */
  private static boolean goal(Fields phase, Section section) {
    Tree before = section.tree();
    phase.within(
        "goal",
        goal ->
            section
                .copy("duration", goal.limit("duration"))
                .copy("successes", goal.limit("xactions"))
                .copy("fill", goal.limit("fill_size"))
                .copy("errors", goal.limit("errors")));
    return !section.tree().equals(before);
  }

  /** A factor starts where the phase before left it, and stays where it starts. */
  private void ramp(Factor factor, Fields phase, boolean endless, Section section) {
    Optional<LocatedValue> first = phase.get(factor.prefix + "beg");
    Optional<LocatedValue> last = phase.get(factor.prefix + "end");
    double from = first.map(Schedule::share).orElse(reached.getOrDefault(factor, 1.0));
    double to = last.map(Schedule::share).orElse(from);
    reached.put(factor, to);
    if (factor == Factor.LOAD && !paced) {
      Stream.of("beg", "end")
          .forEach(end -> phase.excuse(factor.prefix + end, "no robot has a req_rate", notes));
    } else if (from != to && endless) {
      throw new InputException("a factor can change only in a phase that has a goal.")
          .at(last.orElseThrow().place());
    } else {
      section.set(
          factor.field,
          new Ramp(from, to),
          last.or(() -> first).map(LocatedValue::place).orElse(phase.place()));
    }
  }

  private static double share(LocatedValue factor) {
    double share = Section.tidy(factor.number());
    if (share < 0 || share > 1) {
      throw new InputException("a factor must be from 0 to 1, not " + Quantity.format(share) + ".")
          .at(factor.place());
    }
    return share;
  }

  private static boolean flag(Fields phase, String field, boolean otherwise) {
    return phase.get(field).map(LocatedValue::isTrue).orElse(otherwise);
  }
}
