// The live page: it asks for the token, polls, and switches between the overview and a past run.

const POLL_MS = 1_000;

class LivePage {
  notice = Object.assign(el("p", "card verdict aborted"), { hidden: true, role: "status" });
  content = el("div", "stack");
  board = new Board();
  pastCharts = new RunCharts();
  /** @type {{ id: string, report: RunReport | null } | null} */
  last = null;
  polling = false;

  /** @param {{ needs_token: boolean }} settings */
  constructor(settings) {
    this.settings = settings;
    addEventListener("hashchange", () => this.route());
    this.route();
  }

  async route() {
    adoptToken();
    const id = fromFragment("run");
    if (this.settings.needs_token && !token.get()) {
      this.askForToken("This page needs the API's token.");
    } else if (id) {
      await this.showPast(id).catch((error) => this.onError(error, "The report cannot be shown"));
    } else {
      this.pastCharts.clear();
      fill(this.content, this.board.element);
      await this.poll();
    }
  }

  /** Keeps the overview up to date for as long as it is shown. */
  async poll() {
    if (this.polling) {
      return;
    }
    this.polling = true;
    while (this.content.contains(this.board.element)) {
      try {
        const state = await fetchState();
        this.board.show(state, await this.lastReport(state));
        this.say(state.closing ? "The command has ended, so this page no longer changes." : "");
        if (state.closing) {
          break;
        }
      } catch (error) {
        this.onError(error, "No answer from Stampede, trying again");
      }
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    }
    this.polling = false;
  }

  /** @param {LiveState} state */
  async lastReport({ queue, past }) {
    const run = past.at(0);
    if (queue.length > 0 || !run || !hasReport(run)) {
      return null;
    } else if (this.last?.id !== run.id) {
      const saved = await fetchReport(run.id).catch(() => null);
      this.last = { id: run.id, report: saved?.report ?? null };
    }
    return this.last.report;
  }

  /** @param {string} id */
  async showPast(id) {
    const { html, report } = await fetchReport(id);
    const download = el("button", "", "Download report");
    download.onclick = () => {
      const address = URL.createObjectURL(new Blob([html], { type: "text/html" }));
      Object.assign(link(address, ""), { download: `${id}.html` }).click();
      URL.revokeObjectURL(address);
    };
    this.say("");
    fill(
      this.content,
      el("nav", "row apart", link("#", "← Live"), download),
      ...runView(report, this.pastCharts),
    );
    scrollTo(0, 0);
  }

  /** @param {string} why */
  askForToken(why) {
    const field = Object.assign(el("input"), {
      type: "password",
      required: true,
      ariaLabel: "Token",
      placeholder: "Token",
    });
    const form = el("form", "card row", field, el("button", "", "Open"));
    form.onsubmit = (event) => {
      event.preventDefault();
      token.set(field.value);
      this.route();
    };
    this.say("");
    fill(this.content, heading("Live", "Sign in", why), form);
    field.focus();
  }

  /**
   * @param {unknown} error
   * @param {string} consequence
   */
  onError(error, consequence) {
    if (error instanceof Unauthorized) {
      token.forget();
      this.askForToken("The token was refused.");
    } else {
      this.say(`${consequence}: ${error instanceof Error ? error.message : error}`);
    }
  }

  /** @param {string} text */
  say(text) {
    fill(this.notice, text).hidden = !text;
  }
}

/** @param {{ needs_token: boolean }} settings */
function liveView(settings) {
  const page = new LivePage(settings);
  return [page.notice, page.content];
}
