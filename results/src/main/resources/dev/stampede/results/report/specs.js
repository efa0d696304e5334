// Which charts a run has, and which lines each has.

/**
 * @typedef {{ key: string, label: string, tone: string, dashed?: boolean, filled?: boolean, aside?: boolean }} Line A chart that has only lines that are aside is left out.
 * @typedef {object} LineSpec
 * @property {string} title
 * @property {string} caption
 * @property {Line[]} lines
 * @property {Format} format
 * @property {Format} [tick] a shorter format for the axis
 * @property {boolean} [log]
 * @property {boolean} [share] whether the axis runs from 0 to 100%
 * @property {boolean} [byPercentile] whether it plots the percentile curve, and not time
 */

const ERROR_LINE = "errors.";

/** @param {Charts} charts @returns {LineSpec[]} */
function lineSpecs(charts) {
  const errorTones = ["red", "amber", "violet", "pink", "teal", "blue"];
  const failed = { key: "failed_share", label: "requests that failed", tone: "red", aside: true };
  return [
    {
      title: "Throughput",
      caption: "Requests a second, or keys where the rate counts keys",
      format: perSecond,
      tick: compact,
      lines: [
        { key: "achieved", label: "achieved", tone: "blue", filled: true },
        { key: "offered", label: "offered", tone: "ink", dashed: true },
        { key: "origin_requests", label: "at the origin", tone: "violet" },
        { key: "errors", label: "errors", tone: "red" },
      ],
    },
    {
      title: "Response time",
      caption: "From the instant at which each request was due",
      format: micros,
      log: true,
      lines: [
        { key: "p50", label: "p50", tone: "blue" },
        { key: "p90", label: "p90", tone: "teal" },
        { key: "p99", label: "p99", tone: "amber" },
        { key: "p99.9", label: "p99.9", tone: "pink" },
        { key: "max", label: "max", tone: "grey", dashed: true },
      ],
    },
    {
      title: "Percentiles",
      caption: "All requests of the measured phases",
      format: micros,
      log: true,
      byPercentile: true,
      lines: [
        { key: "response", label: "response time", tone: "blue", filled: true },
        { key: "service", label: "service time", tone: "teal", dashed: true },
        { key: "first_byte", label: "first byte", tone: "amber" },
        { key: "multi_get", label: "whole multi-get", tone: "violet" },
      ],
    },
    {
      title: "First byte",
      caption: "From the instant at which each request was due",
      format: micros,
      log: true,
      lines: [
        { key: "first_byte_p50", label: "p50", tone: "blue" },
        { key: "first_byte_p99", label: "p99", tone: "amber" },
      ],
    },
    {
      title: "Multi-get time",
      caption: "Until the last server has answered",
      format: micros,
      log: true,
      lines: [
        { key: "multi_get_p50", label: "p50", tone: "blue" },
        { key: "multi_get_p99", label: "p99", tone: "amber" },
      ],
    },
    {
      title: "Hit ratio",
      caption:
        "offered_hit_ratio" in charts.over_time
          ? "Hits among the answered lookups. An unlimited cache would have all that are offered"
          : "Hits among the lookups that had an answer",
      format: percent,
      share: true,
      lines: [
        { key: "hit_ratio", label: "measured", tone: "teal", filled: true },
        { key: "offered_hit_ratio", label: "offered", tone: "ink", dashed: true },
        { key: "byte_hit_ratio", label: "by bytes", tone: "violet" },
        failed,
      ],
    },
    {
      title: "Offload",
      caption: "The share of replies that the origin was spared",
      format: percent,
      share: true,
      lines: [
        { key: "offload", label: "requests", tone: "teal", filled: true },
        { key: "byte_offload", label: "bytes", tone: "violet" },
        failed,
      ],
    },
    {
      title: "Errors by kind",
      caption: "Errors a second",
      format: perSecond,
      tick: compact,
      lines: Object.keys(charts.over_time)
        .filter((key) => key.startsWith(ERROR_LINE))
        .map((key, i) => ({
          key,
          label: key.slice(ERROR_LINE.length),
          tone: errorTones[i % errorTones.length],
        })),
    },
    ...serverSpecs(charts),
    ...targetSpecs(charts),
    {
      title: "Network",
      caption: "Bytes a second",
      format: bytes,
      lines: [
        { key: "bytes_read", label: "read", tone: "violet", filled: true },
        { key: "bytes_written", label: "written", tone: "amber" },
      ],
    },
    {
      title: "Where the time went",
      caption: "At the target, or waiting to be sent",
      format: micros,
      lines: [
        { key: "service_p99", label: "service time p99", tone: "teal" },
        { key: "send_lag_p99", label: "send lag p99", tone: "amber" },
        { key: "own_lag_p99", label: "own lag p99", tone: "pink", dashed: true },
      ],
    },
    {
      title: "Open requests",
      caption: "A backlog is due and waits for a free client",
      format: whole,
      tick: compact,
      lines: [
        { key: "in_flight", label: "in flight", tone: "blue", filled: true },
        { key: "backlog", label: "backlog", tone: "red" },
        { key: "connections", label: "connections", tone: "grey", dashed: true },
      ],
    },
    {
      title: "Generator health",
      caption: "Share of the time, on the worst node",
      format: percent,
      share: true,
      lines: [
        { key: "busy", label: "busiest event loop", tone: "blue", filled: true },
        { key: "gc", label: "garbage collection", tone: "amber" },
        { key: "throttled", label: "throttled", tone: "pink" },
        { key: "stalled", label: "stalled", tone: "red" },
      ],
    },
  ];
}

/**
 * A chart for each figure, with a line for each server. One server has none.
 * @param {Charts} charts
 * @returns {LineSpec[]}
 */
function serverSpecs(charts) {
  const first = "server_achieved:";
  const servers = Object.keys(charts.over_time)
    .filter((key) => key.startsWith(first))
    .map((key) => key.slice(first.length));
  const lines = (/** @type {string} */ figure) =>
    servers.map((server, i) => ({
      key: `server_${figure}:${server}`,
      label: server,
      ...nthStroke(i),
    }));
  const rate = { format: perSecond, tick: compact };
  return servers.length < 2
    ? []
    : [
        {
          title: "Throughput by server",
          caption: "Requests a second",
          ...rate,
          lines: lines("achieved"),
        },
        { title: "Errors by server", caption: "Errors a second", ...rate, lines: lines("errors") },
        {
          title: "p99 by server",
          caption: "Response time",
          format: micros,
          log: true,
          lines: lines("p99"),
        },
        {
          title: "Hit ratio by server",
          caption: "Of the lookups that each answered",
          format: percent,
          share: true,
          lines: lines("hit_ratio"),
        },
      ];
}

/**
 * For each source of the target's own counters, a chart of its counters and one of its gauges.
 * @param {Charts} charts
 * @returns {LineSpec[]}
 */
function targetSpecs(charts) {
  /** @type {Map<string, LineSpec>} */
  const specs = new Map();
  for (const key of Object.keys(charts.over_time)) {
    const [, kind, source, label] = /^target_(counter|gauge):(.*)\n([^]*)$/.exec(key) ?? [];
    if (kind) {
      const title = `${kind === "gauge" ? "Gauges" : "Counters"} of ${source}`;
      const spec = specs.get(title) ?? {
        title,
        caption: kind === "gauge" ? "The target's own levels" : "The target's own counts a second",
        format: kind === "gauge" ? rounded : perSecond,
        tick: compact,
        lines: [],
      };
      spec.lines.push({ key, label, ...nthStroke(spec.lines.length) });
      specs.set(title, spec);
    }
  }
  return [...specs.values()];
}

/** Lines take the palette's colours, and then take them again with dashes. @param {number} i */
function nthStroke(i) {
  return { tone: PALETTE[i % PALETTE.length], dashed: Math.floor(i / PALETTE.length) % 2 === 1 };
}
