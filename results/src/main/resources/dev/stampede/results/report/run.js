// The report of one run.

/** @type {Record<Verdict, string>} */
const MEANINGS = {
  passed: "The run met its goals.",
  failed: "The target did not do what the plan asks.",
  aborted: "The run did not reach its end.",
  invalid: "The generator fell short, so the figures do not describe the target.",
};

/** @type {Record<string, string>} */
const HANDLERS = {
  own_ring: "own ring",
  netty: "Netty's channels",
  mixed: "own ring and Netty's channels",
};

/**
 * @param {RunReport} report
 * @param {RunCharts} charts
 * @returns {Child[]}
 */
function runView(report, charts = new RunCharts()) {
  const { result } = report;
  const anyLoad = result.phases.some((phase) => phase.scheduled > 0);
  return [
    heading(
      "Run",
      result.name,
      utc(result.started),
      clock(Math.max(0, ...result.phases.map((phase) => phase.start_seconds + phase.seconds))),
      counted(result.nodes.length, "node"),
    ),
    runVerdict(report),
    ...(anyLoad ? [...headline(report), charts.show(report.charts), ...breakdowns(result)] : []),
    el("h2", "", "Plan"),
    table("Workloads", report.workloads, [
      ["name", (workload) => workload.name, "text"],
      ["traffic", (workload) => workload.traffic, "prose"],
      ["clients", (workload) => whole(workload.clients)],
      ["rate", (workload) => (workload.rate === null ? "closed loop" : perSecond(workload.rate))],
    ]),
    Object.assign(
      el("details", "card", el("summary", "", "plan.yaml"), el("pre", "", report.plan)),
      { open: true },
    ),
  ];
}

/** The main figures, and what a reader of the p99 must know. @param {RunReport} report */
function headline({ result, own_lag: warning }) {
  return [figureTiles(result), warning ? el("p", "card caution", warning) : null];
}

/** @param {RunReport} report */
function runVerdict({ result, overloads = [], notes }) {
  const overload = overloads.length > 0 ? ` It was overloaded: ${overloads.join("; ")}.` : "";
  const card = verdictCard(
    result.verdict,
    MEANINGS[result.verdict] + overload,
    result.reasons,
    result.thresholds.length > 0 && el("p", "row", ...result.thresholds.map(thresholdBadge)),
    ...result.phases.map(
      ({ name, until }) =>
        until &&
        el(
          "p",
          until.met ? "soft" : "caution",
          `The goal ${until.goal} of phase ${name} was ${until.shown}.`,
        ),
    ),
    ...[...result.notes, ...notes].map((note) => el("p", "soft", note)),
  );
  card.classList.toggle("overloaded", overload !== "" && result.verdict === "passed");
  return card;
}

/** @param {ThresholdResult} threshold */
function thresholdBadge({ threshold, passed, shown }) {
  return badge(passed ? "held" : "missed", `${passed ? "✓" : "✗"} ${threshold}: ${shown}`);
}

/** @param {RunResult} result */
function breakdowns(result) {
  const { total } = result;
  /** @type {Column<Part>[]} */
  const columns = [
    ["name", (part) => part.name, "text"],
    ...figureColumns((/** @type {Part} */ part) => part),
  ];
  return [
    el("h2", "", "Requests"),
    el(
      "p",
      "soft",
      `${whole(total.scheduled)} scheduled = ${whole(total.completed)} completed + ${whole(total.errors)} errors + ${whole(total.unfinished)} unfinished + ${whole(total.unsent)} unsent`,
    ),
    errorTable(result),
    eventTable(result),
    timingTable(result),
    el("p", "small", "≈ marks a percentile with too few samples."),
    boundsTable(result),
    cacheTable(result),
    originTable(result),
    table("By operation", result.operations, columns),
    table("By request", result.requests ?? [], columns),
    table("By status", result.statuses ?? [], columns),
    result.workloads.length > 1 && table("By workload", result.workloads, columns),
    table("By target", result.targets, columns),
    result.phases.length > 1 &&
      table("By phase", result.phases, [
        [
          "name",
          (phase) => el("span", "", phase.name, " ", !phase.measured && badge("", "not measured")),
          "text",
        ],
        ["length", (phase) => clock(phase.seconds)],
        ...columns.slice(1),
      ]),
    table("By node", result.nodes, columns),
    tlsTable(result),
    counterList(total),
    targetCounterTable(result),
    el("h2", "", "Generator"),
    healthTable(result.nodes),
  ];
}

/** Errors of unmeasured phases are listed too, since they often explain a run. @param {RunResult} result */
function errorTable({ total, phases }) {
  const kinds = [...new Set(phases.flatMap((phase) => Object.keys(phase.errors_by_kind)))];
  const unmeasured = (/** @type {string} */ kind) =>
    phases.reduce(
      (sum, phase) => sum + (phase.measured ? 0 : (phase.errors_by_kind[kind] ?? 0)),
      0,
    );
  return table("Errors", kinds, [
    ["kind", (kind) => kind, "text"],
    ["measured", (kind) => whole(total.errors_by_kind[kind] ?? 0)],
    ["not measured", (kind) => orDash(whole, unmeasured(kind) || null)],
    ["first case", (kind) => phases.map((phase) => phase.examples[kind]).find(Boolean), "prose"],
  ]);
}

/** Silent targets, lost nodes and changes of rate, in order of time. @param {RunResult} result */
function eventTable({ silences = [], gaps = [], rate_changes: changes = [] }) {
  /** @type {{ from: number, to?: number, what: string }[]} */
  const events = [
    ...silences.map((each) => ({
      from: each.from_seconds,
      to: each.to_seconds,
      what: `${each.target} answered nothing while ${each.workload} waited`,
    })),
    ...gaps.map((each) => ({
      from: each.from_seconds,
      to: each.to_seconds,
      what: `Node ${each.node} was lost, and its load was missing`,
    })),
    ...changes.map((each) => ({
      from: each.at_seconds,
      what: `The rate of ${each.workload} was set to ${perSecond(each.rate)}`,
    })),
  ];
  return table(
    "Events",
    events.sort((a, b) => a.from - b.from),
    [
      ["event", (event) => event.what, "prose"],
      ["from", (event) => clock(event.from)],
      ["to", (event) => orDash(clock, event.to)],
    ],
  );
}

/** @param {NodeResult[]} nodes */
function healthTable(nodes) {
  return table("Health of each node", nodes, [
    ["name", (node) => el("span", "", node.name, " ", node.lost && badge("lost")), "text"],
    ["transport", (node) => node.transport, "text"],
    ["handler", (node) => node.handler && (HANDLERS[node.handler] ?? node.handler), "text"],
    ["event loops", (node) => whole(node.threads)],
    ["busiest loop", (node) => withBar(percent(node.busy), node.busy)],
    ["late requests", (node) => whole(node.counters.late ?? 0)],
    ["garbage collection", (node) => micros(1e6 * node.gc_seconds)],
    [
      "throttled",
      (node) =>
        node.throttled_seconds === null ? "unknown" : micros(1e6 * node.throttled_seconds),
    ],
    ["compiling", (node) => orDash(micros, 1e6 * (node.compile_seconds ?? 0) || null)],
    ["own lag p99", (node) => timeOf(node.own_lag_us, "p99")],
    ["stalled", (node) => micros(1e6 * node.stalled_seconds)],
    ["why it fell back", (node) => node.fallback, "prose"],
  ]);
}
