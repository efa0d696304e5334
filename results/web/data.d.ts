// The JSON that the pages read. Each type mirrors the Java record of its name, as far as it is used.

type Verdict = "passed" | "failed" | "aborted" | "invalid";

type Statistic =
  "min" | "mean" | "p50" | "p75" | "p90" | "p95" | "p99" | "p99.9" | "p99.99" | "max";

interface Latency extends Record<"count" | Statistic, number> {
  ci95?: Record<string, Record<"low" | "high", number>>;
  too_few_samples?: Statistic[];
}

interface Figures {
  seconds: number;
  scheduled: number;
  completed: number;
  errors: number;
  unfinished: number;
  unsent: number;
  throughput: number;
  hit_ratio: number | null;
  offered_hit_ratio: number | null;
  byte_hit_ratio: number | null;
  response_us: Latency;
  service_us: Latency;
  send_lag_us: Latency;
  own_lag_us?: Latency;
  first_byte_us?: Latency;
  multi_get_us?: Latency;
  offload?: number | null;
  byte_offload?: number | null;
  read_bits_per_second?: number | null;
  errors_by_kind: Record<string, number>;
  counters: Record<string, number>;
  examples: Record<string, string>;
}

interface Part extends Figures {
  name: string;
}

interface NodeResult extends Part {
  lost: boolean;
  transport: string;
  handler?: string | null;
  fallback?: string | null;
  threads: number;
  busy: number;
  stalled_seconds: number;
  gc_seconds: number;
  compile_seconds?: number;
  throttled_seconds: number | null;
}

interface ThresholdResult {
  threshold: string;
  passed: boolean;
  shown: string;
}

type Reading = Record<"change" | "end", Record<string, number>>;

type Span = Record<"from_seconds" | "to_seconds", number>;

type OriginCounts = Record<"requests" | "bytes" | "not_modified", number>;

interface TlsResult {
  full_handshakes: number;
  resumed_handshakes: number;
  sessions: { version: string; cipher: string; engine: string; handshakes: number }[];
}

interface RunResult {
  name: string;
  started: string;
  verdict: Verdict;
  reasons: string[];
  notes: string[];
  thresholds: ThresholdResult[];
  nodes: NodeResult[];
  total: Figures;
  phases: (Part & {
    measured: boolean;
    start_seconds: number;
    until?: { goal: string; met: boolean; shown: string };
    origin?: OriginCounts;
    target_counters?: Record<string, Reading>;
  })[];
  workloads: Part[];
  operations: Part[];
  targets: Part[];
  requests?: Part[];
  statuses?: Part[];
  own_lag?: { p99_share: number; cause: string | null } | null;
  origin?: OriginCounts | null;
  connections?: { connect_us: Latency; handshake_us?: Latency };
  tls?: TlsResult;
  best_offered?: string[];
  first_second: Record<"response_us" | "later_response_us", Latency> | null;
  gaps?: (Span & { node: string })[];
  silences?: (Span & { workload: string; target: string })[];
  rate_changes?: { at_seconds: number; workload: string; rate: number }[];
}

interface PhaseSpan {
  name: string;
  measured: boolean;
  start: number;
  end: number;
}

interface Charts {
  seconds: number;
  step: number;
  phases: PhaseSpan[];
  over_time: Record<string, (number | null)[]>;
  by_percentile: Record<string, number[]>;
}

interface RunReport {
  result: RunResult;
  overloads?: string[];
  own_lag?: string | null;
  charts: Charts;
  notes: string[];
  workloads: { name: string; traffic: string; clients: number; rate: number | null }[];
  plan: string;
}

interface Estimate {
  mean: number;
  low: number | null;
  high: number | null;
}

interface CampaignPoint {
  name: string;
  settings: Record<string, string>;
  verdict: Verdict | null;
  counted: number;
  measures: Record<string, Estimate>;
  counters?: Record<string, Estimate>;
}

interface CampaignRun {
  number: number;
  point: string;
  repeat: number;
  directory: string;
  started: string;
  verdict: Verdict;
  reasons: string[];
  completed: number;
  measures: Record<string, number>;
}

interface CampaignResult {
  name: string;
  verdict: Verdict;
  reasons: string[];
  repeats: number;
  planned: number;
  confidence: number;
  axes: { name: string; values: string[] }[];
  points: CampaignPoint[];
  runs: CampaignRun[];
}

interface Trial {
  number: number;
  stage: string;
  rate: number;
  reading: "held" | "missed" | "generator_limited";
  reasons: string[];
  directory: string;
  total: Figures;
}

interface SearchResult {
  name: string;
  verdict: Verdict;
  conclusion: string[];
  rate: number | null;
  confirmed: boolean;
  ceiling: number | null;
  limit: string | null;
  thresholds: string[];
  trials: Trial[];
}

interface Setting {
  name: string;
  cache_bytes: number;
  eviction: string;
  policy: string;
  buckets: number | null;
  baseline: boolean;
  recommended: boolean;
  hit_ratio: number;
  byte_hit_ratio: number;
  objects_written: number;
  bytes_written: number;
  evictions: number;
  expirations: number;
  never_read: number;
  keys_per_sample: number;
}

interface Advice {
  cache_bytes: number;
  eviction: string;
  setting: string;
  writes_saved: number;
  hit_ratio_change: number;
  remap: string;
}

interface SweepReport {
  input: {
    name: string;
    kind: string;
    requests: number;
    writes: number;
    deletes: number;
    bytes: number;
    warmup_requests: number;
    skipped_lines: number;
    unmapped: number;
  };
  max_loss: number;
  settings: Setting[];
  recommendations: Advice[];
}

interface NodeStatus {
  name: string;
  address: string;
  state: "idle" | "busy" | "silent";
  threads: number;
}

interface RunStatus {
  id: string;
  name: string;
  submitted: string;
  state: string;
  verdict: Verdict | null;
  stop: string | null;
  reasons: string[];
}

interface LiveRun {
  id: string;
  name: string;
  phase: string;
  planned_seconds: number | null;
  latest: Figures;
  total: Figures;
  nodes: { name: string; lost: boolean; throughput: number; busy: number }[];
  charts: Charts;
}

interface LiveState {
  nodes: NodeStatus[];
  queue: RunStatus[];
  past: RunStatus[];
  more_past: boolean;
  run: LiveRun | null;
  closing: boolean;
}
