package dev.stampede.plan;

import java.util.List;

/** What a workload's clients send: one plan section for each driver. */
public sealed interface Traffic permits HttpTraffic, MemcachedTraffic, PolygraphTraffic {
  /** The names under which its requests are counted, in lower case. Thresholds can name them. */
  List<String> operations();

  /** A few words for people, such as {@code GET http://127.0.0.1/}. It holds no secret. */
  String describe();
}
