// A run's tables of times, and of how sure they are.

/** @param {RunResult} result */
function timingTable({ total, operations, connections, first_second: first }) {
  /** @typedef {[string, Latency]} Timing */
  const lookups = operations.filter((part) => /\.(hit|miss)$/.test(part.name));
  const timings = /** @type {Timing[]} */ ([
    ["response time", total.response_us],
    ["first byte", total.first_byte_us],
    ...lookups.map((part) => [`first byte, ${part.name}`, part.first_byte_us]),
    ["service time", total.service_us],
    ["send lag", total.send_lag_us],
    ["own lag", total.own_lag_us],
    ["whole multi-get", total.multi_get_us],
    ["response, first second", first?.response_us],
    ["response, afterwards", first?.later_response_us],
    ["connect, all phases", connections?.connect_us],
    ["TLS handshake, all phases", connections?.handshake_us],
  ]);
  const statistics = /** @type {const} */ ([
    "min",
    "mean",
    "p50",
    "p75",
    "p90",
    "p95",
    "p99",
    "p99.9",
    "p99.99",
    "max",
  ]);
  return table(
    "Times",
    timings.filter(([, times]) => times?.count > 0),
    [
      ["timing", ([name]) => name, "text"],
      ...statistics.map(
        (name) => /** @type {Column<Timing>} */ ([name, ([, times]) => timeOf(times, name)]),
      ),
    ],
  );
}

/** The response time's intervals, for the run and for each of several phases. @param {RunResult} result */
function boundsTable({ total, phases }) {
  const rows = [{ ...total, name: "total" }, ...(phases.length > 1 ? phases : [])];
  return table(
    "95% confidence intervals of response time",
    rows.filter((row) => row.response_us.ci95),
    [
      ["part", (row) => row.name, "text"],
      ...["p50", "p99", "p99.9"].map(
        (name) =>
          /** @type {Column<Part>} */ ([name, (row) => boundsOf(row.response_us, name) ?? "–"]),
      ),
    ],
  );
}

/** @param {RunResult} result */
function tlsTable({ tls }) {
  return (
    tls &&
    table(
      `TLS: ${whole(tls.full_handshakes)} full and ${whole(tls.resumed_handshakes)} resumed handshakes`,
      tls.sessions,
      [
        ["version", (session) => session.version, "text"],
        ["cipher", (session) => session.cipher, "text"],
        ["engine", (session) => session.engine, "text"],
        ["handshakes", (session) => whole(session.handshakes)],
      ],
    )
  );
}
