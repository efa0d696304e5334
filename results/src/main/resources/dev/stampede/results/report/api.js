// How the live page talks to its server.

const PATIENCE_MS = 15_000;

/** The server wants a token, or another one. */
class Unauthorized extends Error {}

/** The token is kept for this tab only. */
const token = {
  get: () => sessionStorage.getItem("token"),
  /** @param {string} value */
  set: (value) => sessionStorage.setItem("token", value.trim()),
  forget: () => sessionStorage.removeItem("token"),
};

/** A value from the part of the address after the #, which no request carries. @param {string} name */
function fromFragment(name) {
  return location.hash.startsWith(`#${name}=`)
    ? decodeURIComponent(location.hash.slice(name.length + 2))
    : null;
}

/** Takes a token out of the address, so that it stays out of bookmarks and screenshots. */
function adoptToken() {
  const given = fromFragment("token");
  if (given) {
    token.set(given);
    history.replaceState(null, "", location.pathname);
  }
}

/**
 * Paths are relative, so that the page also works below a prefix of a reverse proxy.
 * @param {string} path
 * @param {string} method
 */
async function request(path, method = "GET") {
  const key = token.get();
  if (key !== null && !/^[!-~]+$/.test(key)) {
    throw new Unauthorized();
  }
  const response = await fetch(path, {
    method,
    headers: key ? { Authorization: `Bearer ${key}` } : {},
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.status === 401) {
    throw new Unauthorized();
  } else if (!response.ok) {
    throw new Error((await response.json()).error);
  }
  return response;
}

/** @returns {Promise<LiveState>} */
const fetchState = async () => (await request("v1/live")).json();

/** @param {string} id */
const requestStop = (id) => request(`v1/runs/${encodeURIComponent(id)}/stop`, "POST");

/**
 * A saved report's file, and the data in it.
 * @param {string} id
 * @returns {Promise<{ html: string, report: RunReport }>}
 */
async function fetchReport(id) {
  const html = await (await request(`v1/runs/${encodeURIComponent(id)}/files/report.html`)).text();
  return { html, report: JSON.parse(/id="data"[^>]*>([^<]*)/.exec(html)?.[1] ?? "") };
}
