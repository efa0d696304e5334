// A run's figures as tiles and as the columns of tables.

/**
 * @param {Latency} times
 * @param {Exclude<keyof Latency, "count">} statistic
 */
const timeOf = (times, statistic) => (times.count === 0 ? "–" : micros(times[statistic]));

/** @param {Figures} total */
function figureTiles(total) {
  const { response_us: times, errors, hit_ratio: hits, offered_hit_ratio: offered } = total;
  const byBytes = total.byte_hit_ratio;
  const sent = total.completed + errors + total.unfinished;
  return el(
    "section",
    "tiles",
    tile(
      "Throughput",
      perSecond(total.throughput),
      `${perSecond(total.seconds && total.scheduled / total.seconds)} offered`,
    ),
    tile("Completed", whole(total.completed), `in ${clock(total.seconds)} measured`),
    tile("Median response", timeOf(times, "p50"), `p90 ${timeOf(times, "p90")}`),
    tile("p99 response", timeOf(times, "p99"), `p99.9 ${timeOf(times, "p99.9")}`),
    tile("Errors", whole(errors), `${percent(sent && errors / sent)} of those sent`),
    hits === null
      ? tile("Slowest response", timeOf(times, "max"), `mean ${timeOf(times, "mean")}`)
      : tile(
          "Hit ratio",
          percent(hits),
          offered !== null
            ? `${percent(offered)} offered`
            : byBytes != null
              ? `${percent(byBytes)} by bytes`
              : `${whole(total.counters.hits ?? 0)} hits`,
        ),
  );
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
    [
      "multi-get p99",
      (row) => {
        const times = of(row).multi_get_us;
        return times ? timeOf(times, "p99") : "–";
      },
    ],
  ];
}
