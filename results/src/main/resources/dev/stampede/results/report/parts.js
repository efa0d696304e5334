// What pages are made of. Text only ever enters a page as a text node, so no name can become markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...Child} children
 */
function el(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  if (classes) {
    element.className = classes;
  }
  return fill(element, ...children);
}

/**
 * Replaces an element's children, leaving out those that are absent.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {...Child} children
 */
function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/**
 * @param {string} href
 * @param {string} text
 */
const link = (href, text) => Object.assign(el("a", "", text), { href });

/** The address of the report in a directory below this page. @param {string} directory */
const reportIn = (directory) =>
  `./${directory.split("/").map(encodeURIComponent).join("/")}/report.html`;

/**
 * @param {string} kind
 * @param {string} name
 * @param {...(string | false)} facts
 */
function heading(kind, name, ...facts) {
  return el(
    "header",
    "",
    el("p", "brand", el("b", "", "Stampede"), kind),
    el("h1", "", name),
    el("p", "soft", facts.filter(Boolean).join(" · ")),
  );
}

/**
 * @param {string} state
 * @param {string} text
 */
const badge = (state, text = words(state)) => el("span", `badge ${state}`, text);

/**
 * @param {string} verdict
 * @param {string} meaning
 * @param {string[]} reasons
 * @param {...Child} more
 */
function verdictCard(verdict, meaning, reasons, ...more) {
  return el(
    "section",
    `card verdict ${verdict}`,
    el("p", "row", el("strong", "", verdict), meaning),
    reasons.length > 0 && el("ul", "", ...reasons.map((reason) => el("li", "", reason))),
    ...more,
  );
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} detail
 * @param {string | false} [caution] what the value must not be read without
 */
function tile(label, value, detail, caution) {
  return el(
    "div",
    "card tile",
    el("p", "small", label),
    el("p", "value", value),
    el("p", "small", detail),
    caution && el("p", "small bad", caution),
  );
}

/**
 * @param {number} share from 0 to 1
 * @param {string} classes
 */
function bar(share, classes = "") {
  const filled = el("span");
  filled.style.width = `${100 * Math.min(1, share || 0)}%`;
  return el("span", `bar ${classes}`, filled);
}

/**
 * @param {Child} text
 * @param {number} share
 */
const withBar = (text, share) => el("span", "", text, bar(share));

/**
 * A title, a cell for each row, and whether the cells are names or sentences and not numbers.
 * @template Row
 * @typedef {[string, (row: Row) => Child, ("text" | "prose")?]} Column
 */

/**
 * A table in a card, or nothing when there are no rows. A column with no content is left out.
 * @template Row
 * @param {string} title
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 */
function table(title, rows, columns) {
  const shown = columns
    .map(([name, cell, kind]) => ({ name, kind, cells: rows.map(cell) }))
    .filter(({ cells }) => cells.some((cell) => cell && cell !== "–"));
  const head = el("tr", "", ...shown.map(({ name, kind }) => el("th", kind, name)));
  const body = el("tbody");
  rows.forEach((_, row) => {
    const cells = shown.map(({ kind, cells }) => {
      const cell = el("td", kind, cells[row]);
      return kind === "text" ? Object.assign(cell, { title: cell.textContent }) : cell;
    });
    body.append(el("tr", "", ...cells));
  });
  return (
    rows.length > 0 &&
    el(
      "section",
      "card",
      el("h3", "", title),
      el("div", "scroll", el("table", "", el("thead", "", head), body)),
    )
  );
}

/** Shows a report from the data that its file holds. @param {(data: any) => Child[]} view */
function showReport(view) {
  const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
  document.body.append(el("main", "", ...view(data)));
}
