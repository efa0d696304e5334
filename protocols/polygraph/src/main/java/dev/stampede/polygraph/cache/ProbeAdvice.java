package dev.stampede.polygraph.cache;

import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Says why the probe did not reach the origin, and what to check.
 *
 * @param origins where the run's origins listen; none when the user started one
 */
record ProbeAdvice(Endpoint cache, List<Endpoint> origins) {
  /** For a probe with no whole reply. */
  String unanswered(Failure failure) {
    return problem("the probe got no reply (" + failure.detail() + ")")
        + backend()
        + ", that no firewall lies between them, and that the timeout is longer than the origin's delay.";
  }

  /** For a reply that Stampede's origin did not make. */
  String foreign(int status) {
    String check;
    if (status >= 500) {
      check =
          backend()
              + ", that it can connect there, and that it has not marked that backend as down:"
              + " the origin listens only during a run.";
    } else if (status == 400) {
      check = "If it is a forward proxy, give --forward-to " + origin() + ". " + backend() + ".";
    } else if (status == 401 || status == 403 || status == 407) {
      check =
          "Check that its access rules admit this client and "
              + origin()
              + ", or send credentials with -H.";
    } else if (status >= 300) {
      check =
          backend()
              + " for this URL's scheme, host and path. To ask for another host, give -H 'Host: NAME'.";
    } else {
      check = backend() + ", and that it passes on the headers X-Xact, X-Object and X-Fetch.";
    }
    return problem("the probe got status " + status + " from something else") + check;
  }

  /** For a reply from an origin of Stampede's that is not this run's. */
  String otherOrigin() {
    return problem("the probe was answered by another Stampede origin") + backend() + ".";
  }

  private String problem(String what) {
    return "The cache at " + cache + " does not reach the origin: " + what + ". ";
  }

  private String backend() {
    return "Check that the cache's backend is " + origin();
  }

  private String origin() {
    return origins.isEmpty()
        ? "the address of stampede serve origin"
        : origins.stream().map(Endpoint::toString).collect(Collectors.joining(" or "));
  }
}
