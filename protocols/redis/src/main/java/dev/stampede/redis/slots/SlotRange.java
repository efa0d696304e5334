package dev.stampede.redis.slots;

import dev.stampede.input.InputException;
import dev.stampede.redis.resp.RespValue;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Slots that one primary holds, both ends included, as CLUSTER SLOTS lists them. */
record SlotRange(int first, int last, Endpoint primary, List<Endpoint> replicas) {
  /**
   * Reads a server's answer. A replica with no usable address is left out.
   *
   * @throws InputException if the answer shows that the server cannot be used as a cluster
   * @throws IOException if another server, or a later try, may do better
   */
  static List<SlotRange> parseAll(RespValue answer, Endpoint asked) throws IOException {
    if (answer instanceof RespValue.Refusal refusal) {
      if (refusal.message().matches("(?s)(ERR|NOPERM) (?!max number).*")) {
        throw new InputException(
            asked
                + " answered CLUSTER SLOTS with \""
                + refusal.message()
                + "\". "
                + (refusal.message().startsWith("NOPERM")
                    ? "Allow the user +cluster|slots."
                    : "Leave out --cluster for a server that is no part of a cluster."));
      }
      throw new IOException(refusal.message());
    }
    List<SlotRange> ranges = new ArrayList<>();
    for (RespValue range : elements(answer, 0)) {
      ranges.add(parse(elements(range, 3), asked));
    }
    return ranges;
  }

  private static SlotRange parse(List<RespValue> range, Endpoint asked) throws IOException {
    int first = number(range.get(0));
    int last = number(range.get(1));
    if (first > last || last >= HashSlots.COUNT) {
      throw unreadable();
    }
    Endpoint primary =
        address(range.get(2), asked)
            .orElseThrow(
                () ->
                    new InputException(
                        asked
                            + " gives no address for the server of slot "
                            + first
                            + ". Set cluster-announce-hostname on each server, or"
                            + " cluster-preferred-endpoint-type to ip."));
    List<Endpoint> replicas = new ArrayList<>();
    for (RespValue replica : range.subList(3, range.size())) {
      address(replica, asked).ifPresent(replicas::add);
    }
    return new SlotRange(first, last, primary, replicas);
  }

  private static Optional<Endpoint> address(RespValue server, Endpoint asked) throws IOException {
    List<RespValue> fields = elements(server, 2);
    String host = fields.get(0) instanceof RespValue.Scalar known ? known.text() : "";
    return Redirect.announced(host, number(fields.get(1)), asked);
  }

  private static List<RespValue> elements(RespValue value, int least) throws IOException {
    if (value instanceof RespValue.Elements list && list.all().size() >= least) {
      return list.all();
    }
    throw unreadable();
  }

  private static int number(RespValue value) throws IOException {
    if (value instanceof RespValue.Scalar number && number.text().matches("\\d{1,5}")) {
      return Integer.parseInt(number.text());
    }
    throw unreadable();
  }

  private static IOException unreadable() {
    return new IOException("its answer to CLUSTER SLOTS is not a list of slots");
  }
}
