// Numbers for people. None depends on the browser's locale.

/** @typedef {(value: number) => string} Format */

/** @type {Format} */
const whole = (value) => Math.round(value).toLocaleString("en-US");

/** Three significant digits, and all the digits of a larger number. @type {Format} */
const rounded = (value) =>
  Math.abs(value) >= 999.5 ? whole(value) : String(Number(value.toPrecision(3)));

/** @type {Format} */
const perSecond = (value) => `${rounded(value)}/s`;

/** Almost all never reads as all. @type {Format} */
function percent(share) {
  return `${share > 0.999 && share < 1 ? Math.floor(1e5 * share) / 1e3 : rounded(100 * share)}%`;
}

/**
 * A value in the largest unit that leaves it at 1 or more.
 * @param {number} value
 * @param {number} base
 * @param {string[]} units
 */
function scaled(value, base, units) {
  let unit = 0;
  for (; Math.abs(value) >= base - 0.5 && unit < units.length - 1; unit++) {
    value /= base;
  }
  return value === 0 ? "0" : `${rounded(value)}${units[unit]}`;
}

/** @type {Format} */
const compact = (value) => scaled(value, 1000, ["", "k", "M", "G"]);

/** @type {Format} */
const micros = (value) => scaled(value, 1000, [" µs", " ms", " s"]);

/** @type {Format} */
const bytes = (value) => scaled(value, 1024, [" B", " KB", " MB", " GB", " TB", " PB"]);

/** @type {Format} */
const bitRate = (value) =>
  scaled(value, 1000, [" bit/s", " kbit/s", " Mbit/s", " Gbit/s", " Tbit/s"]);

/** A length of time, as in 2.5s, 4m 10s or 3h. @type {Format} */
function clock(seconds) {
  if (seconds < 60) {
    return `${rounded(seconds)}s`;
  }
  const all = Math.round(seconds);
  const parts = [`${Math.floor(all / 3600)}h`, `${Math.floor(all / 60) % 60}m`, `${all % 60}s`];
  return parts.filter((part) => !part.startsWith("0")).join(" ");
}

/** @param {string} iso */
const utc = (iso) => `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;

/**
 * @param {number} count
 * @param {string} noun
 */
const counted = (count, noun) => `${rounded(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {Format} format
 * @param {number | null | undefined} value
 */
const orDash = (format, value) => (value == null ? "–" : format(value));

/** A name from JSON as words. @param {string} name */
const words = (name) => name.replaceAll("_", " ");
