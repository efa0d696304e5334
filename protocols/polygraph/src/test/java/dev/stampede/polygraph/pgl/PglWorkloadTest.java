package dev.stampede.polygraph.pgl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.document.Trees;
import dev.stampede.input.InputException;
import dev.stampede.plan.Pacing;
import dev.stampede.plan.Phase;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.plan.PolygraphPhase;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.ContentType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PglWorkloadTest {
  @Test
  void whatIsNotSetTakesPolygraphsDefaults() {
    Plan plan = Workloads.plan("Content bare = { size = exp(1KB); }; S.contents = [ bare ];");
    PolygraphTraffic traffic = traffic(plan, 0);

    assertThat(plan.workloads().get(0).pacing()).isEqualTo(new Pacing.ClosedLoop(null));
    assertThat(plan.phases())
        .extracting(Phase::name, phase -> phase.goal().describe())
        .containsExactly(tuple("dflt", "until stopped"));
    assertThat(traffic.model().cachableShare()).isZero();
    assertThat(traffic.model().repeatShare()).isZero();
    assertThat(traffic.embedRecurrence().value()).isZero();
    assertThat(traffic.connections().uses()).hasToString("1");
    assertThat(traffic.server().connectionUses()).hasToString("1");
    assertThat(traffic.connections().socket().nagle()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          R = { addresses = '127.0.0.1' ** 50; req_rate = 0.4/sec; }; => rate => 20/s
          R.addresses = '127.0.0.1-3'; => concurrency => 3
          R.addresses = '127.0.0.1-3'; => polygraph.connections.sources.2 => 127.0.0.3
          R.req_inter_arrival = const(250msec); => rate => 4/s
          R.req_inter_arrival = const(250msec); => arrival => even
          R.xact_think = exp(2sec); => think_time => exp(2s)
          R.kind = "my robots"; => name => my-robots
          R.kind = "errors"; => name => robots-errors
          R.proxies = '127.0.0.1:3128'; => polygraph.proxies.0 => 127.0.0.1:3128
          R.recurrence = 55% / 80%; => polygraph.recurrence => 68.75%
          R.unique_urls = yes; => polygraph.world.unique_urls => 1
          R.http_versions = [ "1.0" ]; => polygraph.http_version => 1.0
          R.pconn_use_lmt = zipf(64); => polygraph.connections.uses => zipf(64)
          R.open_conn_lmt = 4; => polygraph.connections.per_robot => 4
          R.idle_pconn_tout = 9sec; => polygraph.connections.idle_timeout => 9s
          R.socket.linger_tout = 2sec; => polygraph.connections.linger => 2s
          R.abort_prob = 0.1%; => polygraph.aborts => 0.1%
          R.pop_model.pop_distr = popZipf(0.6); => polygraph.popularity.skew => 0.6
          R.pop_model.bhr_discrimination = 90%; => polygraph.popularity.prefer_small => 90%
          R.pop_model = { hot_set_frac = 1%; hot_set_prob = 10%; }; => polygraph.popularity.hot_set.probability => 10%
          R = { req_types = [ "Ims304": 10%, "Basic" ]; req_methods = [ "GET", "HEAD" ]; }; => polygraph.requests.ims_304 => 5%
          Content b = { size = const(9KB); }; R = { req_methods = "POST"; post_contents = b; }; => polygraph.requests.body_size => 9KB
          working_set_length(4hour); => polygraph.popularity.working_set_after => 4h
          page.cachable = 80%; S.contents = page; working_set_cap(800); => polygraph.popularity.working_set => 1000
          page.checksum = 1%; S.contents = page; => polygraph.contents.page.checksum => 1%
          page.obj_life_cycle = { length = const(1day); expires = lmt + const(1min); }; S.contents = page; => polygraph.contents.page.life_cycle.expires.0.from => last_modified
          S.xact_think = norm(3sec, 1.5sec); => polygraph.server.think_time => norm(3s,1500ms)
          S.accept_lmt = 7; => polygraph.server.accept_limit => 7
          S.idle_pconn_tout = 15sec; => polygraph.server.idle_connection_timeout => 15s
          S.abort_prob = 2%; => polygraph.server.aborts => 2%
          """)
  void aFieldReachesThePlan(String change, String path, String expected) {
    PlanBuilder plan = new PlanBuilder(Trees.of(Workloads.plan(change), ""), BindContext.NONE);

    assertThat(plan.get("workloads.0." + path)).contains(new Tree.Text(expected, ""));
  }

  @Test
  void anUnweightedDirectAccessTakesItsWeightsFromContents() {
    Plan plan =
        Workloads.plan(
            """
            Content a = page; Content b = page; a.kind = "a"; b.kind = "b";
            S = { contents = [ page: 60%, a: 30%, b ]; direct_access = [ a, b ]; };
            """);

    assertThat(traffic(plan, 0).model().contents())
        .extracting(ContentType::name, ContentType::weight)
        .containsExactly(tuple("page", 0.0), tuple("a", 0.75), tuple("b", 0.25));
  }

  @Test
  void aFactorStartsWhereThePhaseBeforeLeftIt() {
    Plan plan =
        Workloads.plan(
            """
            R.req_rate = 1/sec;
            Phase p = { name = "p"; goal.duration = 1min; };
            Phase up = p; up = { load_factor_beg = 0.1; load_factor_end = 0.8; log_stats = no; };
            Phase down = p; down = { load_factor_end = 0; special_msg_factor_beg = 0.5; };
            schedule(up, p); schedule(down);
            """);

    assertThat(plan.phases())
        .extracting(
            Phase::name,
            phase -> phase.load().toString(),
            phase -> PolygraphPhase.of(phase).specialRequests().to(),
            Phase::measured)
        .containsExactly(
            tuple("p", "10%..80%", 1.0, false),
            tuple("p-2", "80%", 1.0, true),
            tuple("p-3", "80%..0%", 0.5, true));
  }

  @Test
  void onlyPrimaryPhasesAreMeasuredWhenThereAreAny() {
    Plan plan =
        Workloads.plan(
            "Phase p = { goal.xactions = 5; }; schedule(p); p.primary = yes; schedule(p);");

    assertThat(plan.phases()).extracting(Phase::measured).containsExactly(false, true);
  }

  @Test
  void agentsAreDealtTheirHttpVersions() {
    Plan plan =
        Workloads.plan(
            "R = { addresses = '127.0.0.1-10'; http_versions = [ \"1.0\": 30%, \"1.1\" ]; };");

    assertThat(plan.workloads()).extracting(Workload::concurrency).containsExactly(7, 3);
    assertThat(traffic(plan, 1).version().httpVersion()).hasToString("1.0");
  }

  @Test
  void eachHostTakesItsOwnAgents() {
    PglWorkload workload =
        Workloads.read(
            Workloads.AGENTS
                + "S.addresses = '127.0.0.1-4:80'; R = { origins = S.addresses; addresses = '127.0.0.1-4'; req_rate = 5/sec; }; use(S, R);",
            new Notes());
    LocalHosts here = LocalHosts.of(List.of("127.0.0.2-3"));

    Plan robots = workload.robots(here).bind(Plan.class);

    assertThat(robots.workloads().get(0).rate()).hasToString("10/s");
    assertThat(traffic(robots, 0).connections().sources())
        .containsExactly("127.0.0.2", "127.0.0.3");
    assertThat(traffic(workload.servers(here).bind(Plan.class), 0).origins())
        .hasToString("[127.0.0.2:80, 127.0.0.3:80]");
    assertThatThrownBy(() -> workload.robots(LocalHosts.of(List.of("::1"))))
        .hasMessageContaining("no robot has an address of this host");
  }

  @ParameterizedTest
  @CsvSource({"0%, 90%, 1000, 100", "100%, 100%, 550, 550"})
  void robotsShareTheCapByHowFastTheyAskForNewObjects(
      String first, String second, String firstSet, String secondSet) {
    Plan plan =
        Workloads.plan(
            "Robot Q = R; Q.recurrence = %s; R.recurrence = %s; working_set_cap(1100); use(Q);"
                .formatted(first, second));
    PlanBuilder fields = new PlanBuilder(Trees.of(plan, ""), BindContext.NONE);

    assertThat(fields.get("workloads.0.polygraph.popularity.working_set"))
        .contains(new Tree.Text(firstSet, ""));
    assertThat(fields.get("workloads.1.polygraph.popularity.working_set"))
        .contains(new Tree.Text(secondSet, ""));
  }

  @Test
  void warnsOfBodiesForAMethodThatIsNeverSent() {
    Notes notes = new Notes();

    Workloads.read(Workloads.AGENTS + "R.post_contents = page; use(S, R);", notes);

    assertThat(notes.lines())
        .containsExactly("w.pg:2:1: post_contents has no effect: req_methods has no POST.");
  }

  @Test
  void saysWhatHasNoEffect() {
    Notes notes = new Notes();

    Workloads.read(
        Workloads.AGENTS
            + "NetPipe n; Phase p = { goal.xactions = 1; load_factor_beg = 0.5; }; schedule(p); use(S, R, n);",
        notes);

    assertThat(notes.lines())
        .containsExactly(
            "w.pg:2:92: NetPipe has no effect: Stampede never shapes the network.",
            "w.pg:2:43: load_factor_beg has no effect: no robot has a req_rate.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          R.pipeline_depth = const(2); => 2:1: Robot.pipeline_depth is not supported.
          R.dns_resolver.timeout = 1sec; => 2:1: Robot.dns_resolver is not supported.
          SslWrap w; S.ssl_wraps = [ w ]; => 2:12: Server.ssl_wraps is not supported.
          page.content_db = "x"; S.contents = page; => 2:1: Content.content_db is not supported.
          page.mime.queries = "x"; S.contents = page; => 2:1: Mime.queries is not supported.
          Phase p = { script = { }; }; schedule(p); => 2:13: Phase.script is not supported.
          StatsSample s; schedule(s); => 2:25: scheduling a StatsSample is not supported
          Bench b; use(b); => 2:14: using a Bench is not supported
          R.req_types = [ "Range" ]; => 2:1: "Range" is not supported in req_types.
          S.protocol = "FTP"; => 2:1: "FTP" is not supported in protocol.
          S.rep_types = [ "302 Found" ]; => 2:1: "302 Found" is not supported in rep_types.
          R.req_inter_arrival = unif(1sec, 2sec); => 2:1: req_inter_arrival supports const() and exp()
          R.req_rate = 1/sec; R.xact_think = const(1sec); => 2:21: a Robot takes only one of
          R.recurrence = 120%; => 2:1: a ratio must be from 0 to 1
          R.recurrence = 1%; R.pop_model = undef(); => 2:1: a Robot that repeats URLs needs a pop_model
          R.req_methods = [ "POST" ]; => 2:36: Robot needs post_contents.
          R.origins = '127.0.0.1:81'; => 2:1: no Server in use has the address 127.0.0.1:81.
          R.addresses = '127.0.0.1:81'; => 2:1: '127.0.0.1:81' is a robot's address
          S.addresses = '127.0.0.1'; => 2:1: '127.0.0.1' needs a port.
          use(S); => 1:106: another Server already has the address
          Content c; S.direct_access = [ c ]; => 2:12: Content is in direct_access and not in contents.
          Phase p = { goal.xactions = 1; recur_factor_end = 2; }; schedule(p); => 2:32: a factor must be from 0 to 1, not 2.
          Phase p = { recur_factor_end = 0; }; schedule(p); => 2:13: a factor can change only in a phase that has a goal.
          Phase p = { goal.xactions = 1; wait_wss_freeze = on; }; schedule(p); => 2:32: the working set has no limit
          """)
  void refusesWhatItCannotDoAtItsPlace(String change, String message) {
    assertThatThrownBy(() -> Workloads.plan(change))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("w.pg:" + message);
  }

  private static PolygraphTraffic traffic(Plan plan, int workload) {
    return (PolygraphTraffic) plan.workloads().get(workload).traffic();
  }
}
