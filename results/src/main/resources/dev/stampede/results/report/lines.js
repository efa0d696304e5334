// Draws the charts of one run, for its report and for the live page.

const TIME_TICKS = [
  0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900,
  1800,
].concat([1, 2, 3, 6, 12, 24, 48, 168, 720].map((hours) => 3600 * hours));

/** The percentile that has this many nines. @type {Format} */
const percentileAt = (nines) =>
  `${Number((100 - 100 / 10 ** nines).toFixed(Math.max(0, Math.ceil(nines) - (Number.isInteger(nines) ? 2 : 1))))}%`;

/**
 * Shades the phases that are not measured, and names each at its start.
 * @param {uPlot} plot
 * @param {PhaseSpan[]} phases
 */
function drawPhases(plot, phases) {
  const { left, top, width, height } = plot.bbox;
  for (const phase of phases.length > 1 ? phases : []) {
    const from = Math.max(left, plot.valToPos(phase.start, "x", true));
    const to = Math.min(left + width, plot.valToPos(phase.end, "x", true));
    if (from < to) {
      if (!phase.measured) {
        plot.ctx.save();
        plot.ctx.fillStyle = colour("shade");
        plot.ctx.fillRect(from, top, to - from, height);
        plot.ctx.restore();
      }
      drawMark(plot, from, phase.name, to - from);
    }
  }
}

/** One chart of lines, whose data can be replaced. */
class LineChart {
  /**
   * @param {LineSpec} spec
   * @param {Charts} charts
   */
  constructor(spec, charts) {
    this.spec = spec;
    this.charts = charts;
    this.frame = new Frame(spec.title, spec.caption);
    this.plot = this.frame.mount(this.options(), this.data());
    spec.lines.forEach((line, i) =>
      this.frame.entry(line.label, line.tone, (show) => this.plot.setSeries(i + 1, { show })),
    );
  }

  /** @param {Charts} charts */
  update(charts) {
    this.charts = charts;
    this.plot.setData(this.data());
  }

  /** @returns {uPlot.AlignedData} */
  data() {
    const { byPercentile, log, lines } = this.spec;
    const columns = byPercentile ? this.charts.by_percentile : this.charts.over_time;
    const floor = log ? 1 : -Infinity;
    return [
      (byPercentile ? columns.nines : columns.time).map(Number),
      ...lines.map((line) =>
        columns[line.key].map((value) => (value === null ? null : Math.max(floor, value))),
      ),
    ];
  }

  /** @returns {Omit<uPlot.Options, "width">} */
  options() {
    const { byPercentile, log = false, share, lines, format, tick = format } = this.spec;
    /** @type {uPlot.Range.Function} */
    const yRange = (_, min, max) =>
      log ? logRange(min ?? 1, max ?? 1) : [Math.min(0, min ?? 0), share ? 1 : 1.1 * (max || 1)];
    /** @type {uPlot.Range.Function} */
    const xRange = (plot, min, max) => {
      const all = min <= plot.data[0][0] && max >= plot.data[0][plot.data[0].length - 1];
      return all && !byPercentile ? [0, this.charts.seconds] : [min, max];
    };
    return {
      height: 220,
      scales: { x: { time: false, range: xRange }, y: { distr: log ? 3 : 1, range: yRange } },
      axes: [
        axis(byPercentile ? percentileAt : clock, {
          size: 26,
          space: 64,
          incrs: byPercentile ? [1, 2, 3] : TIME_TICKS,
          grid: { show: false },
        }),
        leftAxis(tick, log),
      ],
      series: [{}, ...lines.map((line) => this.series(line))],
      cursor: { y: false, points: { size: 7 }, ...(byPercentile ? {} : { sync: { key: "time" } }) },
      hooks: {
        drawClear: byPercentile ? [] : [(plot) => drawPhases(plot, this.charts.phases)],
        setCursor: [(plot) => this.onCursor(plot)],
      },
    };
  }

  /**
   * @param {Line} line
   * @returns {uPlot.Series}
   */
  series(line) {
    const stroke = () => colour(line.tone);
    return {
      stroke,
      width: line.dashed ? 1 : 1.75,
      dash: line.dashed ? [4 * uPlot.pxRatio, 3 * uPlot.pxRatio] : [],
      fill: line.filled ? () => `${stroke()}1c` : undefined,
      // A value with no neighbour makes no line, so it needs a point.
      points: {
        show: false,
        size: 5,
        fill: stroke,
        filter: (plot, series) => {
          const values = Array.from(plot.data[series]);
          return values.flatMap((value, i) =>
            value != null && values[i - 1] == null && values[i + 1] == null ? [i] : [],
          );
        },
      },
    };
  }

  /** @param {uPlot} plot */
  onCursor(plot) {
    const { idx, left = -1 } = plot.cursor;
    if (idx == null || left < 0 || !plot.over.matches(":hover")) {
      this.frame.tip.hidden = true;
      return;
    }
    const { byPercentile, lines, format } = this.spec;
    const x = plot.data[0][idx];
    const step = this.charts.step;
    const start = Math.floor(x / step) * step;
    this.frame.showTip(
      left,
      byPercentile ? percentileAt(x) : `${clock(start)} to ${clock(2 * x - start)}`,
      lines.map((line, i) => [
        el("span", "", swatch(line.tone), line.label),
        orDash(format, plot.data[i + 1][idx]),
      ]),
    );
  }
}

/** Every chart for which a run has data. */
class RunCharts {
  element = el("section", "pair");
  /** @type {LineChart[]} */
  shown = [];
  layout = "";

  /** @param {Charts} charts */
  show(charts) {
    const specs = lineSpecs(charts)
      .map((spec) => {
        const columns = spec.byPercentile ? charts.by_percentile : charts.over_time;
        return { ...spec, lines: spec.lines.filter((line) => line.key in columns) };
      })
      .filter((spec) => spec.lines.some((line) => !line.aside));
    const layout = JSON.stringify(specs);
    if (layout === this.layout) {
      this.shown.forEach((chart) => chart.update(charts));
    } else {
      this.clear();
      this.layout = layout;
      this.shown = specs.map((spec) => new LineChart(spec, charts));
      fill(this.element, ...this.shown.map((chart) => chart.frame.element));
    }
    return this.element;
  }

  clear() {
    this.shown.splice(0).forEach((chart) => chart.plot.destroy());
    this.layout = "";
    fill(this.element);
  }
}
