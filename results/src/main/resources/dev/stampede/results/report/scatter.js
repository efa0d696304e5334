// A chart of separate results, one dot each.

/**
 * @typedef {object} Dot
 * @property {number} x
 * @property {number} y
 * @property {string} name
 * @property {[Child, string][]} facts
 * @property {number | null} [low] the ends of its confidence interval
 * @property {number | null} [high]
 * @property {"hollow" | "ringed"} [look]
 * @property {string} [href]
 *
 * @typedef {{ label: string, tone: string, joined?: boolean, dots: Dot[] }} Group
 *
 * @typedef {object} ScatterSpec
 * @property {string} title
 * @property {string} caption
 * @property {{ label: string, format: Format, ticks?: number[] }} x
 * @property {{ format: Format, log?: boolean, fromZero?: boolean }} y
 * @property {Group[]} groups
 * @property {{ x: number, label: string }} [mark]
 */

/** The chart's card, or nothing when it has no dots. @param {ScatterSpec} spec */
function scatter(spec) {
  const groups = spec.groups.filter((group) => group.dots.length > 0);
  const dots = groups.flatMap((group) => group.dots);
  if (dots.length === 0) {
    return false;
  }
  const frame = new Frame(spec.title, spec.caption);
  const layer = el("div");
  const hidden = new Set();
  const right = 1.06 * Math.max(spec.mark?.x ?? 0, ...dots.map((dot) => dot.x)) || 1;
  const { format, label, ticks } = spec.x;

  /** @param {uPlot} plot */
  const draw = (plot) => {
    const shown = groups.filter((group) => !hidden.has(group));
    if (spec.mark) {
      const x = plot.valToPos(spec.mark.x, "x", true);
      drawMark(plot, x, spec.mark.label, plot.ctx.canvas.width - x);
    }
    shown.forEach((group) => drawStrokes(plot, group));
    fill(
      layer,
      ...shown.flatMap((group) => group.dots.map((dot) => placeDot(plot, frame, dot, group))),
    );
  };
  const plot = frame.mount(
    {
      height: 300,
      scales: {
        x: { time: false, range: [0, right] },
        y: { distr: spec.y.log ? 3 : 1, range: scatterRange(spec, dots) },
      },
      axes: [
        axis(format, {
          label,
          size: 26,
          space: 70,
          ...(ticks ? { incrs: ticks } : ticksFor(format)),
        }),
        leftAxis(spec.y.format, spec.y.log ?? false),
      ],
      series: [{}, {}],
      cursor: { show: false },
      hooks: { draw: [draw] },
    },
    [
      [0, right],
      [null, null],
    ],
  );
  plot.over.prepend(layer);
  for (const group of groups.length > 1 ? groups : []) {
    frame.entry(group.label, group.tone, (show) => {
      hidden[show ? "delete" : "add"](group);
      plot.redraw();
    });
  }
  return frame.element;
}

/**
 * Room for every dot. An interval from few repeats can be far wider, and is cut at the edge.
 * @param {ScatterSpec} spec
 * @param {Dot[]} dots
 * @returns {[number, number]}
 */
function scatterRange({ y }, dots) {
  const min = Math.min(...dots.map((dot) => Math.max(dot.low ?? dot.y, dot.y / 2)));
  const max = Math.max(...dots.map((dot) => Math.min(dot.high ?? dot.y, dot.y * 2)));
  const ceiling = y.format === percent ? 1 : Infinity;
  const room = 0.1 * (max - min || max || 1);
  return y.log
    ? logRange(Math.max(1, min), Math.max(1, max))
    : [y.fromZero ? 0 : Math.max(0, min - room), Math.min(ceiling, max + room)];
}

/**
 * Draws the line through a group's dots, and their confidence intervals.
 * @param {uPlot} plot
 * @param {Group} group
 */
function drawStrokes(plot, group) {
  const { ctx, bbox } = plot;
  const cap = 4 * uPlot.pxRatio;
  const xOf = (/** @type {Dot} */ dot) => plot.valToPos(dot.x, "x", true);
  const yOf = (/** @type {number} */ y) => plot.valToPos(Math.max(y, 1e-9), "y", true);
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.strokeStyle = colour(group.tone);
  ctx.lineWidth = 1.75 * uPlot.pxRatio;
  ctx.beginPath();
  if (group.joined) {
    group.dots.forEach((dot) => ctx.lineTo(xOf(dot), yOf(dot.y)));
  }
  ctx.stroke();
  ctx.lineWidth = uPlot.pxRatio;
  ctx.globalAlpha = 0.6;
  ctx.beginPath();
  for (const dot of group.dots) {
    for (const end of [dot.low, dot.high]) {
      if (end != null) {
        ctx.moveTo(xOf(dot), yOf(dot.y));
        ctx.lineTo(xOf(dot), yOf(end));
        ctx.moveTo(xOf(dot) - cap, yOf(end));
        ctx.lineTo(xOf(dot) + cap, yOf(end));
      }
    }
  }
  ctx.stroke();
  ctx.restore();
}

/**
 * A dot is an element and not paint, so that it can be pointed at, focused and followed.
 * @param {uPlot} plot
 * @param {Frame} frame
 * @param {Dot} dot
 * @param {Group} group
 */
function placeDot(plot, frame, dot, group) {
  const element = toned(el("a", `dot ${dot.look ?? ""}`), group.tone);
  const left = plot.valToPos(dot.x, "x");
  element.style.left = `${left}px`;
  element.style.top = `${plot.valToPos(Math.max(dot.y, plot.scales.y.min ?? 0), "y")}px`;
  element.tabIndex = 0;
  element.ariaLabel = dot.name;
  if (dot.href) {
    element.href = dot.href;
  }
  element.onmouseenter = element.onfocus = () => frame.showTip(left, dot.name, dot.facts);
  element.onmouseleave = element.onblur = () => (frame.tip.hidden = true);
  return element;
}
