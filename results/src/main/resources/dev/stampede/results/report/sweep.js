// The report of a simulator's sweep over cache sizes and promotion policies.

/**
 * @param {SweepReport} sweep
 * @returns {Child[]}
 */
function sweepView({ input, settings, recommendations, max_loss: maxLoss }) {
  const hasPolicy = settings.some((each) => !each.baseline);
  const hasSizes = settings.some((each) => each.cache_bytes !== settings[0].cache_bytes);
  return [
    heading(
      "Simulation",
      input.name,
      input.kind,
      counted(input.requests, "request"),
      bytes(input.bytes),
      input.writes + input.deletes > 0 &&
        `hit ratios leave out ${counted(input.writes, "write")} and ${counted(input.deletes, "delete")}`,
      input.warmup_requests > 0 && `after ${whole(input.warmup_requests)} to warm up`,
      input.skipped_lines > 0 && `${counted(input.skipped_lines, "line")} skipped`,
      input.unmapped > 0 && `${whole(input.unmapped)} unmapped`,
    ),
    ...(hasSizes || !hasPolicy ? sizeSection(settings, hasSizes, hasPolicy) : []),
    ...(hasPolicy ? recommendations : []).flatMap((advice) =>
      cacheSection(
        advice,
        settings.filter(
          (each) => each.cache_bytes === advice.cache_bytes && each.eviction === advice.eviction,
        ),
        maxLoss,
      ),
    ),
  ];
}

/**
 * @param {Setting[]} settings
 * @param {boolean} hasSizes whether there are several sizes to draw
 * @param {boolean} hasPolicy
 * @returns {Child[]}
 */
function sizeSection(settings, hasSizes, hasPolicy) {
  const bySize = [...settings].sort(
    (a, b) => b.eviction.localeCompare(a.eviction) || a.cache_bytes - b.cache_bytes,
  );
  const baselines = bySize.filter((each) => each.baseline);
  const curves = [...new Set(bySize.map((each) => each.eviction))].flatMap((eviction) => {
    const own = bySize.filter((each) => each.eviction === eviction);
    const name = eviction.toUpperCase();
    return [
      { label: `${name}, admitting everything`, points: own.filter((each) => each.baseline) },
      {
        label: `${name}, as recommended`,
        points: own.filter((each) => hasPolicy && each.recommended),
      },
    ].filter((curve) => curve.points.length > 0);
  });
  return [
    el("h2", "", "Hit ratio by cache size"),
    hasSizes &&
      el(
        "section",
        "pair",
        sizeChart("Hit ratio", "hit_ratio", curves),
        sizeChart("Byte hit ratio", "byte_hit_ratio", curves),
      ),
    table("Admitting everything", baselines, [
      ["cache", (each) => `${bytes(each.cache_bytes)} ${each.eviction.toUpperCase()}`, "prose"],
      ["hit ratio", (each) => withBar(percent(each.hit_ratio), each.hit_ratio)],
      ["byte hit ratio", (each) => percent(each.byte_hit_ratio)],
      ["bytes written", (each) => bytes(each.bytes_written)],
      ["evictions", (each) => whole(each.evictions)],
      ["expired", (each) => whole(each.expirations)],
      ["keys simulated", keysSimulated],
    ]),
  ];
}

/** @param {Setting} setting */
function keysSimulated(setting) {
  return setting.keys_per_sample > 1 ? `1 in ${whole(setting.keys_per_sample)}` : "all";
}

/**
 * The horizontal axis counts doublings from the smallest cache.
 * @param {string} title
 * @param {"hit_ratio" | "byte_hit_ratio"} key
 * @param {{ label: string, points: Setting[] }[]} curves each in order of size
 */
function sizeChart(title, key, curves) {
  const least = Math.max(1, curves[0].points[0].cache_bytes);
  const estimated = curves.some((curve) => curve.points.some((each) => each.keys_per_sample > 1));
  return scatter({
    title: `${title} against cache size`,
    caption: estimated ? "A hollow dot is estimated from a sample of the keys" : "Of reads",
    x: {
      label: "cache size, on a logarithmic scale",
      format: (doublings) => bytes(least * 2 ** (doublings ?? 0)),
      ticks: [1, 2, 4, 8, 16],
    },
    y: { format: percent, fromZero: true },
    groups: curves.map((curve, i) => ({
      label: curve.label,
      tone: PALETTE[i % PALETTE.length],
      joined: true,
      dots: curve.points.map((each) => ({
        name: `${bytes(each.cache_bytes)}, ${each.name}`,
        x: Math.log2(Math.max(1, each.cache_bytes / least)),
        y: each[key],
        look: each.keys_per_sample > 1 ? "hollow" : undefined,
        facts: [
          ["hit ratio", percent(each.hit_ratio)],
          ["byte hit ratio", percent(each.byte_hit_ratio)],
          ["keys simulated", keysSimulated(each)],
        ],
      })),
    })),
  });
}

/**
 * @param {Advice} advice
 * @param {Setting[]} settings those tried on the advice's cache
 * @param {number} maxLoss
 * @returns {Child[]}
 */
function cacheSection(advice, settings, maxLoss) {
  const chosen = settings.find((setting) => setting.recommended) ?? settings[0];
  const change = 100 * advice.hit_ratio_change;
  const most = Math.max(...settings.map((setting) => setting.bytes_written));
  return [
    el(
      "h2",
      "",
      `A cache of ${bytes(advice.cache_bytes)}, with ${advice.eviction.toUpperCase()} eviction`,
    ),
    verdictCard(
      "recommended",
      advice.setting,
      [],
      el(
        "p",
        "soft",
        `It writes the least among the settings that lose at most ${counted(100 * maxLoss, "point")} of hit ratio.`,
      ),
      el("pre", "", advice.remap),
    ),
    el(
      "section",
      "tiles",
      tile("Writes saved", percent(advice.writes_saved), "against admitting everything"),
      tile("Bytes written", bytes(chosen.bytes_written), counted(chosen.objects_written, "object")),
      tile(
        "Hit ratio",
        percent(chosen.hit_ratio),
        `${change < 0 ? "" : "+"}${change.toFixed(1)} points`,
      ),
      tile(
        "Byte hit ratio",
        percent(chosen.byte_hit_ratio),
        `${percent(settings[0].byte_hit_ratio)} admitting everything`,
      ),
    ),
    el(
      "section",
      "pair",
      sweepChart("Hit ratio", "hit_ratio", settings),
      sweepChart("Byte hit ratio", "byte_hit_ratio", settings),
    ),
    table("Settings", settings, [
      [
        "setting",
        (each) => el("span", "", each.name, " ", each.recommended && badge("recommended")),
        "prose",
      ],
      ["hit ratio", (each) => percent(each.hit_ratio)],
      ["byte hit ratio", (each) => percent(each.byte_hit_ratio)],
      ["bytes written", (each) => withBar(bytes(each.bytes_written), each.bytes_written / most)],
      ["objects written", (each) => whole(each.objects_written)],
      ["never read", (each) => whole(each.never_read)],
      ["evictions", (each) => whole(each.evictions)],
    ]),
  ];
}

/**
 * @param {string} title
 * @param {"hit_ratio" | "byte_hit_ratio"} key
 * @param {Setting[]} settings
 */
function sweepChart(title, key, settings) {
  const familyOf = (/** @type {Setting} */ each) =>
    each.policy === "lru"
      ? `lru, ${counted(each.buckets ?? 0, "bucket")}`
      : each.policy === "chance"
        ? "chance"
        : each.name;
  const families = [...new Set(settings.map(familyOf))];
  return scatter({
    title: `${title} against bytes written`,
    caption: "Up and to the left is better; the ring marks the recommendation",
    x: { label: "bytes written to the cache", format: bytes },
    y: { format: percent },
    groups: families.map((label, i) => ({
      label,
      tone: i === 0 ? "ink" : PALETTE[(i - 1) % PALETTE.length],
      joined: true,
      dots: settings
        .filter((each) => familyOf(each) === label)
        .sort((a, b) => a.bytes_written - b.bytes_written)
        .map((each) => ({
          name: each.name,
          x: each.bytes_written,
          y: each[key],
          look: each.recommended ? "ringed" : undefined,
          facts: [
            ["hit ratio", percent(each.hit_ratio)],
            ["byte hit ratio", percent(each.byte_hit_ratio)],
            ["written", bytes(each.bytes_written)],
          ],
        })),
    })),
  });
}
