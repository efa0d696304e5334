package dev.stampede.api;

/** What HTTP replies must have. One that does not is an error, and by default fails the run. */
public final class ExpectSpec {
  final SpecFields fields = new SpecFields("expect");

  private ExpectSpec() {}

  /** Expects nothing yet. */
  public static ExpectSpec reply() {
    return new ExpectSpec();
  }

  /** The status must be one of these. */
  public ExpectSpec status(int... codes) {
    for (int code : codes) {
      fields.add("status", code);
    }
    return this;
  }

  /** The header must be there. */
  public ExpectSpec header(String name) {
    fields.add("headers", name);
    return this;
  }

  /** The value must be found in the header, as text or as a regular expression. */
  public ExpectSpec header(String name, String value) {
    return header(name + ": " + value);
  }

  /** The body must hold this text, in UTF-8. */
  public ExpectSpec body(String text) {
    fields.add("body", text);
    return this;
  }
}
