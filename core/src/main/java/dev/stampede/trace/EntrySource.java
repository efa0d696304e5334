package dev.stampede.trace;

import java.io.IOException;
import java.util.List;

/** The requests of one trace, text or binary. */
interface EntrySource {
  /** Fills the entry with the next request. False after the last. */
  boolean next(TraceEntry entry) throws IOException;

  String label();

  boolean has(TraceField field);

  long resolutionMicros();

  long skipped();

  /** How it is read, with these warnings after its own. */
  TraceFindings findings(List<String> warnings);
}
