// A run's lists of counters: its own, and the targets'.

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
