// A run's tables of hits, and of what reached the origin.

const CACHE_COUNTERS = ["hits", "misses", "served_stale", "revalidated", "collapsed"];

/** The kinds of evidence that are not a header's name. @type {Record<string, string>} */
const EVIDENCE = {
  transaction_id: "the transaction id",
  hit_if: "the hit_if rule",
  none: "no cache header",
};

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
function cacheTable({ workloads, best_offered: best = [] }) {
  const unjudged = (/** @type {Part} */ part) =>
    countersUnder(part, "unjudged.").reduce((sum, [, count]) => sum + count, 0);
  return table("Hits", workloads.filter(evidence), [
    ["workload", (part) => part.name, "text"],
    ["hit ratio", (part) => (part.hit_ratio === null ? "unknown" : percent(part.hit_ratio))],
    ["by bytes", (part) => orDash(percent, part.byte_hit_ratio)],
    [
      "unlimited cache",
      (part) => best.includes(part.name) && orDash(percent, part.offered_hit_ratio),
    ],
    ["failed", failedCell],
    ...CACHE_COUNTERS.map(
      (name) =>
        /** @type {Column<Part>} */ ([words(name), (part) => orDash(whole, part.counters[name])]),
    ),
    ["unjudged", (part) => orDash(whole, unjudged(part) || null)],
    ["evidence (replies)", evidence, "prose"],
  ]);
}

/** @param {RunResult} result */
function originTable({ origin, total, phases }) {
  const rows = [{ ...total, name: "total", origin }, ...(phases.length > 1 ? phases : [])];
  return table("Origin", origin ? rows : [], [
    ["part", (row) => row.name, "text"],
    ["offload", (row) => orDash(percent, row.offload)],
    ["by bytes", (row) => orDash(percent, row.byte_offload)],
    ["requests", (row) => orDash(whole, row.origin?.requests)],
    ["not modified", (row) => orDash(whole, row.origin?.not_modified)],
    ["sent", (row) => orDash(bytes, row.origin?.bytes)],
    ["clients' requests that failed", failedCell],
  ]);
}
