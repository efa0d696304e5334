package dev.stampede.stats;

import java.util.List;

/**
 * What a set of figures is about. The operation and target are empty for what belongs to the
 * workload as a whole.
 *
 * @param operation one name, or two with a slash between them for requests that count under both,
 *     as {@code get/hit} does under {@code get} and under {@code hit}. {@link #labelled} adds a
 *     status and a request's name.
 */
public record SeriesKey(String workload, String operation, String target) {
  /** The counts of the run's own origin, which belong to no workload. */
  public static final SeriesKey ORIGIN = new SeriesKey("", "", "");

  private static final String STATUS = ";status=";
  private static final String NAME = ";name=";

  /**
   * An operation whose requests also count under their reply's status and their own name, as in
   * {@code get/hit;status=200;name=home}.
   *
   * @param status 0 for none
   * @param name any text, or empty for none
   */
  public static String labelled(String operation, int status, String name) {
    return operation + (status == 0 ? "" : STATUS + status) + (name.isEmpty() ? "" : NAME + name);
  }

  /** The operations that it counts under, the main one first. */
  public List<String> operations() {
    String plain = before(STATUS, before(NAME, operation));
    return plain.isEmpty() ? List.of() : List.of(plain.split("/", -1));
  }

  /** The status of its replies, or empty for none. */
  public String status() {
    return after(STATUS, before(NAME, operation));
  }

  /** The name of its requests, or empty for none. */
  public String requestName() {
    return after(NAME, operation);
  }

  private static String before(String label, String text) {
    int at = text.indexOf(label);
    return at < 0 ? text : text.substring(0, at);
  }

  private static String after(String label, String text) {
    int at = text.indexOf(label);
    return at < 0 ? "" : text.substring(at + label.length());
  }
}
