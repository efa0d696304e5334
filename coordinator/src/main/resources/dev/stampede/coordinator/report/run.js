// The report of one run.

/** @type {Record<Verdict, string>} */
const MEANINGS = {
  passed: "The run met its goals, and the generator kept its schedule.",
  failed: "The target did not do what the plan asks.",
  aborted: "The run did not reach its end.",
  invalid: "The generator fell short, so the figures do not describe the target.",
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
    ...(anyLoad
      ? [figureTiles(result.total), charts.show(report.charts), ...breakdowns(result)]
      : []),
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

/** @param {RunReport} report */
function runVerdict({ result, notes }) {
  return verdictCard(
    result.verdict,
    MEANINGS[result.verdict],
    result.reasons,
    result.thresholds.length > 0 && el("p", "row", ...result.thresholds.map(thresholdBadge)),
    ...[...result.notes, ...notes].map((note) => el("p", "soft", note)),
  );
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
    timingTable(total),
    table("By operation", result.operations, columns),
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

/** @param {Figures} total */
function timingTable(total) {
  /** @typedef {[string, Latency]} Timing */
  /** @type {Timing[]} */
  const timings = [
    ["response time", total.response_us],
    ["service time", total.service_us],
    ["send lag", total.send_lag_us],
  ];
  const statistics = /** @type {const} */ ([
    "min",
    "mean",
    "p50",
    "p75",
    "p90",
    "p95",
    "p99",
    "p99.9",
    "p99.99",
    "max",
  ]);
  return table(
    "Times",
    timings.filter(([, times]) => times.count > 0),
    [
      ["timing", ([name]) => name, "text"],
      ...statistics.map(
        (name) => /** @type {Column<Timing>} */ ([name, ([, times]) => timeOf(times, name)]),
      ),
    ],
  );
}

/** @param {Figures} total */
function counterList(total) {
  const rows = Object.entries(total.counters).map(([name, count]) =>
    el("p", "row apart", el("span", "soft", name), el("span", "", whole(count))),
  );
  return (
    rows.length > 0 &&
    el("details", "card", el("summary", "", "All counters"), el("div", "counters", ...rows))
  );
}

/** What the targets say of themselves, where the plan reads their counters. @param {RunResult} result */
function targetCounterTable({ phases }) {
  const rows = phases.flatMap((phase) =>
    Object.entries(phase.target_counters ?? {}).flatMap(([source, { change, end }]) =>
      Object.keys(change)
        .filter((name) => change[name] !== 0)
        .map((name) => ({ phase: phase.name, source, name, change: change[name], end: end[name] })),
    ),
  );
  return table("The targets' own counters that changed", rows, [
    ["counter", (row) => row.name, "text"],
    ["source", (row) => row.source, "text"],
    ["phase", (row) => phases.length > 1 && row.phase, "text"],
    ["change", (row) => rounded(row.change)],
    ["at the end", (row) => rounded(row.end)],
  ]);
}

/** @param {NodeResult[]} nodes */
function healthTable(nodes) {
  return table("Health of each node", nodes, [
    ["name", (node) => el("span", "", node.name, " ", node.lost && badge("lost")), "text"],
    ["transport", (node) => node.transport, "text"],
    ["event loops", (node) => whole(node.threads)],
    ["busiest loop", (node) => withBar(percent(node.busy), node.busy)],
    ["late requests", (node) => whole(node.counters.late ?? 0)],
    ["garbage collection", (node) => micros(1e6 * node.gc_seconds)],
    ["throttled", (node) => micros(1e6 * node.throttled_seconds)],
    ["stalled", (node) => micros(1e6 * node.stalled_seconds)],
  ]);
}
