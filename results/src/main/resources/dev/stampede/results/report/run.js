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

const CACHE_COUNTERS = ["hits", "misses", "served_stale", "revalidated", "collapsed"];

/** The kinds of evidence that are not a header's name. @type {Record<string, string>} */
const EVIDENCE = {
  transaction_id: "the transaction id",
  hit_if: "the hit_if rule",
  none: "no cache header",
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
function runVerdict({ result, overloads = [], notes }) {
  const overload = overloads.length > 0 ? ` It was overloaded: ${overloads.join("; ")}.` : "";
  const card = verdictCard(
    result.verdict,
    MEANINGS[result.verdict] + overload,
    result.reasons,
    result.thresholds.length > 0 && el("p", "row", ...result.thresholds.map(thresholdBadge)),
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
    cacheTable(result),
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

/** @param {RunResult} result */
function timingTable({ total, first_second: first }) {
  /** @typedef {[string, Latency]} Timing */
  /** @type {Timing[]} */
  const timings = [
    ["response time", total.response_us],
    ["service time", total.service_us],
    ["send lag", total.send_lag_us],
  ];
  if (total.multi_get_us) {
    timings.push(["whole multi-get", total.multi_get_us]);
  }
  if (first) {
    timings.push(
      ["response, first second", first.response_us],
      ["response, afterwards", first.later_response_us],
    );
  }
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

/**
 * The counters whose names start so, by the rest of their names.
 * @param {Figures} figures
 * @param {string} prefix
 * @returns {[string, number][]}
 */
const countersUnder = ({ counters }, prefix) =>
  Object.entries(counters)
    .filter(([name]) => name.startsWith(prefix))
    .map(([name, count]) => [name.slice(prefix.length), count]);

/** What told hits from misses. The count for X-Cache includes its other names. @param {Figures} figures */
function evidence(figures) {
  const aliases = countersUnder(figures, "x_cache_as.");
  const renamed = aliases.reduce((sum, [, count]) => sum + count, 0);
  const header = (/** @type {string} */ name) =>
    name.replaceAll("_", "-").replace(/\b(cf|\w)/g, (start) => start.toUpperCase());
  return [...countersUnder(figures, "judged_by."), ...aliases]
    .map(([name, count]) => ({ name, count: name === "x_cache" ? count - renamed : count }))
    .filter(({ count }) => count > 0)
    .map(({ name, count }) => `${EVIDENCE[name] ?? header(name)} (${whole(count)})`)
    .join(", ");
}

/** What each workload's hit ratio rests on. @param {RunResult} result */
function cacheTable({ workloads }) {
  const unjudged = (/** @type {Part} */ part) =>
    countersUnder(part, "unjudged.").reduce((sum, [, count]) => sum + count, 0);
  return table("Hits", workloads.filter(evidence), [
    ["workload", (part) => part.name, "text"],
    ["hit ratio", (part) => (part.hit_ratio === null ? "unknown" : percent(part.hit_ratio))],
    ["by bytes", (part) => orDash(percent, part.byte_hit_ratio)],
    ...CACHE_COUNTERS.map(
      (name) =>
        /** @type {Column<Part>} */ ([words(name), (part) => orDash(whole, part.counters[name])]),
    ),
    ["unjudged", (part) => orDash(whole, unjudged(part) || null)],
    ["evidence (replies)", evidence, "prose"],
  ]);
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
      // A source that restarted has no changes at all, and the notes say so.
      (Object.keys(change).length === 0 ? ["all"] : Object.keys(change))
        .filter((name) => change[name] !== 0)
        .map((name) => ({ phase: phase.name, source, name, change: change[name], end: end[name] })),
    ),
  );
  return table("The targets' own counters that changed", rows, [
    ["counter", (row) => row.name, "text"],
    ["source", (row) => row.source, "text"],
    ["phase", (row) => phases.length > 1 && row.phase, "text"],
    ["change", (row) => (row.change === undefined ? "unknown" : rounded(row.change))],
    ["at the end", (row) => orDash(rounded, row.end)],
  ]);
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
    ["stalled", (node) => micros(1e6 * node.stalled_seconds)],
    ["why it fell back", (node) => node.fallback, "prose"],
  ]);
}
