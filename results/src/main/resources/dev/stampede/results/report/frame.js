// What all charts share: the card, axes, legend and tooltip.

const PALETTE = ["blue", "amber", "teal", "pink", "violet", "green", "red", "grey"];
const CHART_FONT = "11px system-ui, sans-serif";
const DARK = matchMedia("(prefers-color-scheme: dark)");

/** A colour of the style sheet, as a canvas needs it. @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/**
 * @template {HTMLElement} E
 * @param {E} element
 * @param {string} tone
 */
function toned(element, tone) {
  element.style.setProperty("--tone", `var(--${tone})`);
  return element;
}

/** @param {string} tone */
const swatch = (tone) => toned(el("span", "swatch"), tone);

/**
 * @param {Format} format
 * @param {uPlot.Axis} more
 * @returns {uPlot.Axis}
 */
function axis(format, more = {}) {
  return {
    stroke: () => colour("soft"),
    font: CHART_FONT,
    labelFont: CHART_FONT,
    labelSize: 16,
    grid: { stroke: () => colour("rule"), width: 1 },
    ticks: { show: false },
    filter: (_, splits) => splits,
    values: (_, splits) => splits.map(format),
    ...more,
  };
}

/**
 * The axis at the left. Sizes get ticks at powers of two, so that their labels are round.
 * @param {Format} format
 * @param {boolean} log
 */
function leftAxis(format, log) {
  const splits = /** @type {uPlot.Axis.Splits} */ ((_, __, min, max) => logTicks(min, max));
  return axis(format, { size: 58, space: 36, ...(log ? { splits } : ticksFor(format)) });
}

/** @param {Format} format */
const ticksFor = (format) =>
  format === bytes ? { incrs: Array.from({ length: 56 }, (_, power) => 2 ** power) } : {};

/**
 * @param {number} min
 * @param {number} max
 */
function logTicks(min, max) {
  const steps = max / min > 2000 ? [1] : max / min > 100 ? [1, 3] : [1, 2, 5];
  return Array.from({ length: 12 }, (_, power) => steps.map((step) => step * 10 ** power))
    .flat()
    .filter((tick) => tick >= min && tick <= max);
}

/**
 * A logarithmic range with room for at least two ticks.
 * @param {number} min
 * @param {number} max
 * @returns {[number, number]}
 */
function logRange(min, max) {
  const room = Math.max(1.3, Math.sqrt(6 / (max / min)));
  return [min / room, max * room];
}

/** A chart's card. The plot inside it follows the card's width and the colour scheme. */
class Frame {
  host = el("div", "plot");
  legend = el("div", "legend");
  tip = Object.assign(el("div", "tip"), { hidden: true });

  /**
   * @param {string} title
   * @param {string} caption
   */
  constructor(title, caption) {
    this.element = el(
      "figure",
      "card",
      el("figcaption", "", el("h3", "", title), el("p", "small", caption)),
      this.host,
      this.legend,
    );
  }

  /**
   * @param {Omit<uPlot.Options, "width">} options
   * @param {uPlot.AlignedData} data
   */
  mount(options, data) {
    const plot = new uPlot(
      { width: 320, padding: [16, 26, 0, 0], legend: { show: false }, ...options },
      data,
      this.host,
    );
    plot.over.append(this.tip);
    const sizes = new ResizeObserver(() => {
      if (this.host.clientWidth > 0 && this.host.clientWidth !== plot.width) {
        plot.setSize({ width: this.host.clientWidth, height: options.height });
      }
    });
    const repaint = () => plot.redraw(false, true);
    sizes.observe(this.host);
    DARK.addEventListener("change", repaint);
    (plot.hooks.destroy ??= []).push(() => {
      sizes.disconnect();
      DARK.removeEventListener("change", repaint);
    });
    return plot;
  }

  /**
   * Adds an entry to the legend. A click hides its series, and the next shows it again.
   * @param {string} label
   * @param {string} tone
   * @param {(show: boolean) => void} onToggle
   */
  entry(label, tone, onToggle) {
    const button = el("button", "", swatch(tone), label);
    button.ariaPressed = "true";
    button.onclick = () => {
      const show = button.ariaPressed !== "true";
      button.ariaPressed = String(show);
      onToggle(show);
    };
    this.legend.append(button);
  }

  /**
   * Shows the tooltip beside a place in the plot, on the side that has more room.
   * @param {number} left
   * @param {string} title
   * @param {[Child, string][]} rows
   */
  showTip(left, title, rows) {
    fill(
      this.tip,
      el("b", "", title),
      ...rows.map(([label, value]) => el("p", "row apart", label, el("span", "", value))),
    );
    this.tip.hidden = false;
    const onRight = left < (this.tip.parentElement?.clientWidth ?? 0) / 2;
    this.tip.style.left = `${onRight ? left + 14 : Math.max(-58, left - 14 - this.tip.offsetWidth)}px`;
  }
}

/**
 * Draws a dashed upright line with a label at its top. Places are in canvas pixels.
 * @param {uPlot} plot
 * @param {number} x
 * @param {string} label
 * @param {number} room the width that the label may take; it is left out if that is too little
 */
function drawMark(plot, x, label, room) {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.strokeStyle = colour("grey");
  ctx.fillStyle = colour("soft");
  ctx.lineWidth = ratio;
  ctx.setLineDash([3 * ratio, 3 * ratio]);
  if (x > bbox.left + 1) {
    ctx.beginPath();
    ctx.moveTo(x, bbox.top - 12 * ratio);
    ctx.lineTo(x, bbox.top + bbox.height);
    ctx.stroke();
  }
  ctx.font = CHART_FONT.replace("11", String(11 * ratio));
  ctx.textAlign = "left";
  ctx.textBaseline = "bottom";
  if (ctx.measureText(label).width + 6 * ratio < room) {
    ctx.fillText(label, x + 4 * ratio, bbox.top - 2 * ratio);
  }
  ctx.restore();
}
