package dev.stampede.polygraph.pgl;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.pgl.language.Interpreter;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.SearchPath;
import dev.stampede.polygraph.pgl.language.Source;
import java.nio.file.Path;
import java.util.List;

/** PGL text for tests. */
public final class Workloads {
  /** Declares a Content {@code page}, a Server {@code S} and a Robot {@code R}, all on line 1. */
  public static final String AGENTS =
      "Content page = { kind = \"page\"; size = const(2KB); cachable = 100%; };"
          + " Server S = { contents = [ page ]; addresses = [ '127.0.0.1:8080' ]; };"
          + " Robot R = { origins = S.addresses; addresses = [ '127.0.0.1' ];"
          + " pop_model.pop_distr = popUnif(); };\n";

  /** Uses nearly every construct and field, as a start for mutations. */
  static final String RICH =
      AGENTS
          + """
          ObjLifeCycle life = { length = logn(2day, 1hour); variance = 20%; with_lmt = 90%;
            expires = [ lmt + exp(1min) : 25%, nmt + const(0sec) ]; };
          Content icon = page;
          icon = { kind = "icon"; size = unif(0, 4KB); obj_life_cycle = life; checksum = 5%;
            mime = { type = "image/gif"; prefixes = "p[1-3]"; extensions = [ ".gif" ]; }; };
          page = { may_contain = [ icon ]; embedded_obj_cnt = zipf(4); };
          S = { contents = [ page : 30%, icon ]; direct_access = [ page ]; accept_lmt = 9;
            xact_think = norm(2ms, 1ms); abort_prob = 1%; socket.nagle = on; };
          Server T = S;
          [ S.addresses : 75%, T.addresses ] = '127.0.0.1-2:8080-8081';
          T = { direct_access = undef(); http_versions = [ "1.0" ]; idle_pconn_tout = 3sec; };
          R = { origins = [ S.addresses, T.addresses ]; addresses = [ '127.0.0.1' ** 3, '[::1]' ];
            req_rate = 10 / 2sec; recurrence = 11% / 20%; embed_recur = 0.5; open_conn_lmt = 2 ^ 2;
            req_types = [ "Basic", "Reload" : 1% ]; req_methods = [ "GET", "PUT" : 2% ];
            Content body = { size = seq(1KB); }; put_contents = body; /* comment */
            pop_model = { pop_distr = popZipf(0.6); hot_set_frac = 1%; hot_set_prob = 9%; }; };
          Phase a = { name = "a"; goal.duration = max(1sec, 1min / 4); populus_factor_end = 0.5; };
          Phase b = { goal = { fill_size = 1MB; errors = 5; }; recur_factor_end = 0; wait_wss_freeze = yes; };
          if count(1 .. 3) >= 2 && !no then { working_set_cap(int(1e3)); } else { print("no"); }
          schedule(a, b); use(S, T, R);
          """;

  private Workloads() {}

  /** Reads text that can name no file. */
  public static PglWorkload read(String text, Notes notes) {
    Source source = new Source(Path.of("w.pg"), text);
    return new PglWorkload(Interpreter.run(source, new SearchPath(List.of()), notes), notes);
  }

  /** The plan of {@link #AGENTS} after some changes, which start on line 2. */
  public static Plan plan(String changes) {
    return read(AGENTS + changes + " use(S, R);", new Notes()).whole().bind(Plan.class);
  }

  /** Fails unless the text gives a plan that YAML can carry, or an error that has a place. */
  static void mustBeHandled(String text) {
    Plan plan;
    try {
      PglWorkload workload = read(text, new Notes());
      plan = workload.whole().bind(Plan.class);
      workload.explain(plan);
    } catch (InputException e) {
      if (!e.getMessage().matches("(?s)w\\.pg(:\\d+:\\d+)?: .+")) {
        throw new AssertionError("An error has no place: " + e.getMessage());
      }
      return;
    }
    Plan again =
        Binder.bind(Plan.class, Yaml.parse(YamlWriter.write(plan), "w.yaml"), BindContext.NONE);
    if (!again.equals(plan)) {
      throw new AssertionError("YAML changed " + plan + " into " + again);
    }
  }
}
