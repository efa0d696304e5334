// The report of a search for the highest rate.

/** @type {[Trial["reading"], string][]} */
const READINGS = [
  ["held", "green"],
  ["missed", "red"],
  ["generator_limited", "violet"],
];

/**
 * @param {SearchResult} search
 * @returns {Child[]}
 */
function searchView(search) {
  const { rate, trials } = search;
  const best = trials.findLast((trial) => trial.rate === rate && trial.reading === "held");
  /** @type {(place: (trial: Trial) => [number, number], among: Trial[]) => Group[]} */
  const groups = (place, among) =>
    READINGS.map(([reading, tone]) => ({
      label: words(reading),
      tone,
      dots: among
        .filter((trial) => trial.reading === reading)
        .map((trial) => trialDot(trial, place(trial), trial === best)),
    }));
  return [
    heading("Search", search.name, counted(trials.length, "trial"), ...search.thresholds),
    verdictCard(search.verdict, search.conclusion[0] ?? "", search.conclusion.slice(1)),
    el(
      "section",
      "tiles",
      tile(
        "Highest rate that held",
        orDash(perSecond, rate),
        rate === null
          ? "none did"
          : search.confirmed
            ? "confirmed by a longer run"
            : "not confirmed",
      ),
      tile(
        "Lowest that did not",
        orDash(perSecond, search.ceiling),
        search.limit ? `limit: ${words(search.limit)}` : "the search is not over",
      ),
      best && tile("Median response", timeOf(best.total.response_us, "p50"), "at the highest rate"),
      best && tile("p99 response", timeOf(best.total.response_us, "p99"), "at the highest rate"),
    ),
    el(
      "section",
      "pair",
      scatter({
        title: "p99 response time against throughput",
        caption: "One dot for each trial; the ring marks the answer",
        x: { label: "achieved requests a second", format: compact },
        y: { format: micros, log: true },
        mark: best && { x: best.rate, label: perSecond(best.rate) },
        groups: groups(
          ({ total }) => [total.throughput, total.response_us.p99],
          trials.filter((trial) => trial.total.response_us.count > 0),
        ),
      }),
      scatter({
        title: "How the search closed in",
        caption: "Offered requests a second",
        x: {
          label: "trial",
          format: (number) => (number > 0 ? whole(number) : ""),
          ticks: [1, 2, 5, 10, 20],
        },
        y: { format: compact, fromZero: true },
        groups: groups((trial) => [trial.number, trial.rate], trials),
      }),
    ),
    table("Trials", trials, [
      [
        "trial",
        (trial) => link(reportIn(trial.directory), `${trial.number}. ${trial.stage}`),
        "text",
      ],
      ["offered", (trial) => perSecond(trial.rate)],
      ["reading", (trial) => badge(trial.reading), "text"],
      ...figureColumns((/** @type {Trial} */ trial) => trial.total).slice(1),
      ["reasons", (trial) => trial.reasons.join(" "), "prose"],
    ]),
  ];
}

/**
 * @param {Trial} trial
 * @param {[number, number]} place
 * @param {boolean} best
 * @returns {Dot}
 */
function trialDot({ number, stage, rate, total, directory }, [x, y], best) {
  return {
    x,
    y,
    name: `Trial ${number}: ${stage}`,
    href: reportIn(directory),
    look: best ? "ringed" : undefined,
    facts: [
      ["offered", perSecond(rate)],
      ["achieved", perSecond(total.throughput)],
      ["p50", timeOf(total.response_us, "p50")],
      ["p99", timeOf(total.response_us, "p99")],
    ],
  };
}
