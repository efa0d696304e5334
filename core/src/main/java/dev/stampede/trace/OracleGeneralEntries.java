package dev.stampede.trace;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The requests of libCacheSim's oracleGeneral format. A record is little-endian: 32 bits of
 * seconds, 64 of id, 32 of size, and 64 for the number of the object's next request.
 */
final class OracleGeneralEntries implements EntrySource {
  static final int RECORD = 24;

  private static final int ID = 4;
  private static final int SIZE = 12;
  private static final int NEXT_ACCESS = 16;
  private static final long LOW_HALF = 0xffffffffL;

  private final InputStream in;
  private final String name;
  private final byte[] buffer = new byte[RECORD << 11];
  private int position;
  private int limit;
  private boolean cut;

  OracleGeneralEntries(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  /** The format has no magic number, but its times rise and its next accesses are small or -1. */
  static boolean starts(byte[] head) {
    int records = head.length / RECORD;
    int falls = 0;
    boolean sized = false;
    for (int at = 0; at < records * RECORD; at += RECORD) {
      long next = ByteScan.word(head, at + NEXT_ACCESS);
      if (next != Long.MAX_VALUE && (next < -2 || next >= 1L << 37)) {
        return false;
      }
      sized |= unsigned(head, at + SIZE) != 0;
      falls += at > 0 && unsigned(head, at) < unsigned(head, at - RECORD) ? 1 : 0;
    }
    return sized && falls * 4 < records;
  }

  @Override
  public boolean next(TraceEntry entry) throws IOException {
    if (position == limit) {
      int read = in.readNBytes(buffer, 0, buffer.length);
      cut |= read % RECORD != 0;
      position = 0;
      limit = read - read % RECORD;
      if (limit == 0) {
        return false;
      }
    }
    entry.micros = unsigned(buffer, position) * 1_000_000;
    entry.id = ByteScan.word(buffer, position + ID);
    entry.size = unsigned(buffer, position + SIZE);
    position += RECORD;
    return true;
  }

  @Override
  public String label() {
    return "oracleGeneral";
  }

  @Override
  public boolean has(TraceField field) {
    return field == TraceField.TIME || field == TraceField.KEY || field == TraceField.SIZE;
  }

  @Override
  public long resolutionMicros() {
    return 1_000_000;
  }

  @Override
  public long skipped() {
    return cut ? 1 : 0;
  }

  @Override
  public TraceFindings findings(List<String> later) {
    List<String> warnings = new ArrayList<>(later);
    if (cut) {
      warnings.add(0, name + ": the last record is cut short, and was skipped.");
    }
    return new TraceFindings(
        name,
        label(),
        List.of("time = real_time (seconds)", "key = obj_id", "size = obj_size"),
        List.of("next_access_vtime"),
        warnings);
  }

  private static long unsigned(byte[] bytes, int at) {
    return ByteScan.word(bytes, at) & LOW_HALF;
  }
}
