// A run's figures as tiles and as the columns of tables.

/**
 * @param {Latency | undefined} times
 * @param {Statistic} statistic
 */
const timeOf = (times, statistic) =>
  !times?.count
    ? "–"
    : (times.too_few_samples?.includes(statistic) ? "≈" : "") + micros(times[statistic]);

/**
 * A percentile's 95% interval, if it has one.
 * @param {Latency} times
 * @param {string} percentile
 */
function boundsOf(times, percentile) {
  const bounds = times.ci95?.[percentile];
  return bounds && `${micros(bounds.low)} to ${micros(bounds.high)}`;
}

/** The share of the requests sent that were neither hits nor misses, as they failed. @param {Figures} figures */
const failedShare = ({ completed, errors, unfinished }) =>
  (errors + unfinished) / Math.max(1, completed + errors + unfinished);

/** The words that go beside a hit ratio when enough failed to show in it. @param {Figures} figures */
const failures = (figures) =>
  failedShare(figures) >= 0.001 && `but ${percent(failedShare(figures))} of requests failed`;

/** @param {Figures} figures */
const failedCell = (figures) =>
  failures(figures) && el("span", "bad", percent(failedShare(figures)));

/** @param {RunResult} result */
function figureTiles(result) {
  const { total, own_lag: lag } = result;
  const { response_us: times, errors } = total;
  const sent = total.completed + errors + total.unfinished;
  const sure = (/** @type {string} */ name) => boundsOf(times, name)?.concat(" (95%)");
  return el(
    "section",
    "tiles",
    tile(
      "Throughput",
      perSecond(total.throughput),
      `${perSecond(total.seconds && total.scheduled / total.seconds)} offered`,
    ),
    tile("Completed", whole(total.completed), `in ${clock(total.seconds)} measured`),
    tile("Median response", timeOf(times, "p50"), sure("p50") ?? `p90 ${timeOf(times, "p90")}`),
    tile(
      "p99 response",
      timeOf(times, "p99"),
      sure("p99") ?? `p99.9 ${timeOf(times, "p99.9")}`,
      !!lag?.cause && `${percent(lag.p99_share)} is own lag`,
    ),
    tile("Errors", whole(errors), `${percent(sent && errors / sent)} of those sent`),
    total.hit_ratio === null
      ? tile("Slowest response", timeOf(times, "max"), `mean ${timeOf(times, "mean")}`)
      : tile("Hit ratio", percent(total.hit_ratio), besideHitRatio(result), failures(total)),
    total.offload != null &&
      tile(
        "Offload",
        percent(total.offload),
        `${orDash(percent, total.byte_offload)} by bytes`,
        failures(total),
      ),
  );
}

/** @param {RunResult} result */
function besideHitRatio({ total, workloads, best_offered: best = [] }) {
  if (total.offered_hit_ratio !== null) {
    return `${percent(total.offered_hit_ratio)} ${best.length === workloads.length ? "if unlimited" : "offered"}`;
  }
  return total.byte_hit_ratio != null
    ? `${percent(total.byte_hit_ratio)} by bytes`
    : `${whole(total.counters.hits ?? 0)} hits`;
}

/**
 * The columns that say how something fared.
 * @template Row
 * @param {(row: Row) => Figures} of
 * @returns {Column<Row>[]}
 */
function figureColumns(of) {
  const statistics = /** @type {const} */ (["p50", "p90", "p99", "p99.9", "max"]);
  return [
    ["completed", (row) => whole(of(row).completed)],
    ["per second", (row) => rounded(of(row).throughput)],
    ["errors", (row) => el("span", of(row).errors > 0 ? "bad" : "", whole(of(row).errors))],
    ["hit ratio", (row) => orDash(percent, of(row).hit_ratio)],
    ...statistics.map(
      (name) => /** @type {Column<Row>} */ ([name, (row) => timeOf(of(row).response_us, name)]),
    ),
    ["first byte p99", (row) => timeOf(of(row).first_byte_us, "p99")],
    ["multi-get p99", (row) => timeOf(of(row).multi_get_us, "p99")],
    ["read", (row) => orDash(bitRate, of(row).read_bits_per_second)],
  ];
}
