// The report of a campaign.

/** @type {[string, string, Format][]} */
const MEASURES = [
  ["throughput", "throughput", perSecond],
  ["p50_us", "p50", micros],
  ["p90_us", "p90", micros],
  ["p99_us", "p99", micros],
  ["p99.9_us", "p99.9", micros],
  ["error_ratio", "errors", percent],
  ["hit_ratio", "hit ratio", percent],
  ["offload", "offload", percent],
  ["byte_offload", "byte offload", percent],
  ["first_byte_p99_us", "first byte p99", micros],
];

/**
 * @param {CampaignResult} campaign
 * @returns {Child[]}
 */
function campaignView(campaign) {
  const { points, runs, repeats } = campaign;
  const curves = curvesOf(campaign);
  const counters = [...new Set(points.flatMap((point) => Object.keys(point.counters ?? {})))];
  const ofTargets = [...new Set(points.flatMap((point) => Object.keys(point.measures)))].filter(
    (key) => key.includes("("),
  );
  const hitRatios = new Set(points.map((point) => point.measures.hit_ratio?.mean));
  const spread =
    repeats > 1
      ? `Means, with ${percent(campaign.confidence)} confidence intervals`
      : "One run each, so no confidence intervals";
  /** @type {(key: string, title: string, y: ScatterSpec["y"]) => Child} */
  const chart = (key, title, y) =>
    scatter({
      title,
      caption: spread,
      x: { label: "achieved requests a second", format: compact },
      y,
      groups: curves.map(([label, members], i) => ({
        label,
        tone: PALETTE[i % PALETTE.length],
        joined: true,
        dots: members.flatMap((point) => pointDots(point, key)),
      })),
    });
  return [
    heading(
      "Campaign",
      campaign.name,
      runs.length > 0 && utc(runs[0].started),
      campaign.axes
        .map((axis) => `${axis.values.length} ${axis.name}`)
        .concat(counted(repeats, "repeat"))
        .join(" × "),
    ),
    verdictCard(
      campaign.verdict,
      `${whole(runs.length)} of ${counted(campaign.planned, "run")} finished, and ${whole(runs.filter((run) => run.verdict === "passed").length)} passed.`,
      campaign.reasons,
    ),
    el(
      "section",
      "pair",
      chart("p50_us", "Median response time against throughput", { format: micros, log: true }),
      chart("p99_us", "p99 response time against throughput", { format: micros, log: true }),
      hitRatios.size > 1 && chart("hit_ratio", "Hit ratio against throughput", { format: percent }),
    ),
    table(
      repeats > 1
        ? `Results: mean ± ${percent(campaign.confidence)} confidence interval`
        : "Results",
      points,
      [
        ...campaign.axes.map(
          (axis) =>
            /** @type {Column<CampaignPoint>} */ ([
              axis.name,
              (point) => point.settings[axis.name],
              "text",
            ]),
        ),
        ["verdict", (point) => badge(point.verdict ?? "", point.verdict ?? "to run"), "text"],
        ["runs", (point) => whole(point.counted)],
        ...MEASURES.map(
          ([key, label, format]) =>
            /** @type {Column<CampaignPoint>} */ ([
              label,
              (point) => estimateCell(point.measures[key], format),
            ]),
        ),
        ...[...counters, ...ofTargets].map(
          (name) =>
            /** @type {Column<CampaignPoint>} */ ([
              name,
              (point) => estimateCell(point.counters?.[name] ?? point.measures[name], rounded),
            ]),
        ),
      ],
    ),
    table("Runs, in the order of running", runs, [
      ["run", (run) => link(reportIn(run.directory), `${run.number}. ${run.point}`), "text"],
      ["repeat", (run) => whole(run.repeat)],
      ["verdict", (run) => badge(run.verdict), "text"],
      ["completed", (run) => whole(run.completed)],
      ...MEASURES.map(
        ([key, label, format]) =>
          /** @type {Column<CampaignRun>} */ ([label, (run) => orDash(format, run.measures[key])]),
      ),
      ["reasons", (run) => run.reasons.join(" "), "prose"],
    ]),
  ];
}

/**
 * Groups the points into curves. A curve runs along the axis that moves the throughput most, such
 * as the rate or the concurrency, and each setting of the other axes has its own.
 * @param {CampaignResult} campaign
 * @returns {[string, CampaignPoint[]][]}
 */
function curvesOf({ axes, points }) {
  const measured = points.filter((point) => point.measures.throughput);
  const choices = axes.map((along) => {
    /** @type {Map<string, CampaignPoint[]>} */
    const curves = new Map();
    for (const point of measured) {
      const label = axes
        .filter((axis) => axis !== along)
        .map((axis) => `${axis.name} ${point.settings[axis.name]}`)
        .join(", ");
      curves.set(label, [...(curves.get(label) ?? []), point]);
    }
    const widths = [...curves.values()].map((curve) => {
      const rates = curve.map((point) => point.measures.throughput.mean);
      return Math.max(...rates) - Math.min(...rates);
    });
    return { curves, width: widths.reduce((sum, width) => sum + width, 0) / curves.size };
  });
  const widest = choices.sort((a, b) => b.width - a.width)[0];
  // Where no axis moves the throughput, as with policies at one rate, a line would mean nothing.
  const fastest = Math.max(...measured.map((point) => point.measures.throughput.mean));
  return widest?.width > 0.1 * fastest
    ? [...widest.curves]
    : measured.map((point) => [point.name, [point]]);
}

/**
 * @param {CampaignPoint} point
 * @param {string} key
 * @returns {Dot[]}
 */
function pointDots({ name, verdict, measures }, key) {
  const estimate = measures[key];
  if (!estimate) {
    return [];
  }
  /** @type {Dot["facts"]} */
  const facts = MEASURES.filter(([each]) => measures[each]).map(([each, label, format]) => [
    label,
    format(measures[each].mean),
  ]);
  const { mean: y, low, high } = estimate;
  return [
    {
      name,
      x: measures.throughput.mean,
      y,
      low,
      high,
      facts: [...facts, ["verdict", verdict ?? "–"]],
      look: verdict === "passed" ? undefined : "hollow",
    },
  ];
}

/**
 * @param {Estimate | undefined} estimate
 * @param {Format} format
 */
function estimateCell(estimate, format) {
  if (!estimate) {
    return "–";
  }
  const half = estimate.high === null ? 0 : estimate.high - estimate.mean;
  return el(
    "span",
    "",
    format(estimate.mean),
    half > 0 && el("span", "small", ` ± ${format(half)}`),
  );
}
