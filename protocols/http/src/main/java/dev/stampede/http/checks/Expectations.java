package dev.stampede.http.checks;

import dev.stampede.http.plan.Expect;
import dev.stampede.http.plan.ExpectedHeader;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** An {@link Expect} made ready for the request path. Any thread may use it. */
public final class Expectations {
  final Expect written;
  final List<Pattern> headers;
  final List<TextSearch> texts;
  private final BitSet statuses = new BitSet();

  public Expectations(Expect written) {
    this.written = written;
    this.headers = written.headers().stream().map(ExpectedHeader::pattern).toList();
    this.texts = written.body().stream().map(TextSearch::new).toList();
    written.status().forEach(status -> statuses.set(status.lowest(), status.highest() + 1));
  }

  /** Whether the user named this status, which then is a success even from 400 up. */
  public boolean lists(int status) {
    return statuses.get(status);
  }

  /** Whether the user named statuses, and this is none of them. */
  public boolean rulesOut(int status) {
    return !statuses.isEmpty() && !statuses.get(status);
  }
}
