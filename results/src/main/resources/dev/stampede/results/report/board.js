// The live page's overview: the run that is going, the nodes, the queue and past runs.

/** A part of the page that is drawn again only when its data changes, so that a click is not lost. */
class Slot {
  element = el("div", "slot");
  shown = "";

  /**
   * @param {unknown} data
   * @param {() => Child[]} draw
   */
  show(data, draw) {
    const key = JSON.stringify(data);
    if (key !== this.shown) {
      this.shown = key;
      fill(this.element, ...draw());
    }
  }
}

class Board {
  title = el("div");
  action = new Slot();
  summary = new Slot();
  nodes = new Slot();
  queue = new Slot();
  past = new Slot();
  charts = new RunCharts();
  element = el(
    "div",
    "stack",
    el("div", "row apart", this.title, this.action.element),
    this.summary.element,
    el("section", "pair", this.nodes.element, this.queue.element),
    this.charts.element,
    this.past.element,
  );

  /**
   * @param {LiveState} state
   * @param {RunReport | null} last the report of the last run, which is shown while none is going
   */
  show({ nodes, queue, past, more_past: more, run }, last) {
    const next = queue.at(0);
    const ended = next ? null : last;
    fill(
      this.title,
      heading(
        "Live",
        run?.name ?? next?.name ?? ended?.result.name ?? "No run yet",
        standing(run, next, ended),
      ),
    );
    this.action.show(next?.id ?? null, () => [next && stopButton(next.id, "Stop run")]);
    this.summary.show(run ? run.charts.seconds + run.id : ended && past[0].id, () =>
      run ? goingSummary(run) : ended ? [runVerdict(ended), ...headline(ended)] : [],
    );
    this.nodes.show([nodes, run?.nodes], () => [nodeTable(nodes, run?.nodes ?? [])]);
    this.queue.show(queue, () => [queueTable(queue)]);
    this.past.show([past, more], () => [pastTable(past, more)]);
    const charts = (run ?? ended)?.charts;
    if (!charts) {
      this.charts.clear();
    } else if (charts !== this.charts.shown.at(0)?.charts) {
      this.charts.show(charts);
    }
  }
}

/**
 * @param {LiveRun | null} run
 * @param {RunStatus | undefined} next
 * @param {RunReport | null} ended
 */
function standing(run, next, ended) {
  if (run) {
    return `Phase ${run.phase} · ${clock(run.charts.seconds)}${run.planned_seconds === null ? "" : ` of ${clock(run.planned_seconds)}`}`;
  } else if (next) {
    return (
      { queued: "Waiting for its turn", waiting: "Waiting for nodes" }[next.state] ?? "Starting"
    );
  }
  return ended
    ? `The last run, from ${utc(ended.result.started)}`
    : "Runs appear here as they are submitted.";
}

/** @param {LiveRun} run */
function goingSummary({ latest, total, charts, planned_seconds: planned }) {
  return [
    planned !== null && bar(charts.seconds / planned, "wide"),
    el(
      "section",
      "tiles",
      tile(
        "Throughput now",
        perSecond(latest.throughput),
        `${perSecond(latest.scheduled / latest.seconds)} offered`,
      ),
      tile("Completed", whole(total.completed), "in all phases"),
      tile(
        "Median now",
        timeOf(latest.response_us, "p50"),
        `${timeOf(total.response_us, "p50")} so far`,
      ),
      tile(
        "p99 now",
        timeOf(latest.response_us, "p99"),
        `${timeOf(total.response_us, "p99")} so far`,
      ),
      total.multi_get_us &&
        tile(
          "Multi-get p99 now",
          timeOf(latest.multi_get_us, "p99"),
          `${timeOf(total.multi_get_us, "p99")} so far`,
        ),
      tile("Errors", whole(total.errors), `${whole(latest.errors)} in the last second`),
      total.hit_ratio !== null &&
        tile(
          "Hit ratio now",
          orDash(percent, latest.hit_ratio),
          `${percent(total.hit_ratio)} so far`,
          failures(latest),
        ),
      total.offload != null &&
        tile(
          "Offload now",
          orDash(percent, latest.offload),
          `${percent(total.offload)} so far`,
          failures(latest),
        ),
    ),
  ];
}

/**
 * @param {string} id
 * @param {string} label
 */
function stopButton(id, label) {
  const button = el("button", "stop", label);
  button.onclick = () => {
    button.disabled = true;
    requestStop(id).catch(() => {
      button.disabled = false;
      button.textContent = "That failed. Try again";
    });
  };
  return button;
}

/**
 * @param {string} title
 * @param {string} text
 */
const emptyCard = (title, text) =>
  el("section", "card", el("h3", "", title), el("p", "soft", text));

/**
 * @param {NodeStatus[]} nodes
 * @param {LiveRun["nodes"]} loads
 */
function nodeTable(nodes, loads) {
  const loadOf = (/** @type {NodeStatus} */ node) => loads.find((load) => load.name === node.name);
  const tones = { idle: "", busy: "running", silent: "lost" };
  return (
    table("Nodes", nodes, [
      ["name", (node) => node.name, "text"],
      [
        "state",
        (node) => (loadOf(node)?.lost ? badge("lost") : badge(tones[node.state], node.state)),
        "text",
      ],
      ["address", (node) => loads.length === 0 && node.address, "text"],
      ["event loops", (node) => whole(node.threads)],
      ["per second", (node) => orDash(rounded, loadOf(node)?.throughput)],
      [
        "busiest loop",
        (node) => {
          const load = loadOf(node);
          return load && withBar(percent(load.busy), load.busy);
        },
      ],
    ]) || emptyCard("Nodes", "None has joined.")
  );
}

/** @param {RunStatus[]} queue */
function queueTable(queue) {
  return (
    table("Queue", queue, [
      ["name", (run) => run.name, "text"],
      ["state", (run) => badge(run.state), "text"],
      ["submitted", (run) => utc(run.submitted).slice(11)],
      ["", (run) => run !== queue[0] && stopButton(run.id, "Cancel")],
    ]) || emptyCard("Queue", "Nothing is waiting.")
  );
}

/**
 * @param {RunStatus[]} past
 * @param {boolean} more whether older runs are left out
 */
function pastTable(past, more) {
  return table(
    more ? `The last ${past.length} runs; older ones are not listed` : "Past runs",
    past,
    [
      [
        "name",
        (run) => (hasReport(run) ? link(`#run=${encodeURIComponent(run.id)}`, run.name) : run.name),
        "text",
      ],
      ["verdict", (run) => badge(run.verdict ?? run.state), "text"],
      ["submitted", (run) => utc(run.submitted), "text"],
      ["id", (run) => run.id, "text"],
      ["reasons", (run) => run.reasons.join(" "), "prose"],
    ],
  );
}

/** @param {RunStatus} run */
const hasReport = (run) => run.state === "finished" && run.stop !== "storage_failed";
