package dev.stampede.transport;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.ssl.NotSslRecordException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * Names the kind of a socket error. The transports word the same errno differently, and only in
 * their messages.
 */
public final class SocketFailures {
  // Each in the words of glibc, musl, macOS and Windows.
  private static final Pattern NO_DESCRIPTORS =
      Pattern.compile("too many open files|no file descriptors available");
  private static final Pattern TIMED_OUT = Pattern.compile("(connection|operation) timed out");

  /**
   * EADDRNOTAVAIL and EADDRINUSE; EAGAIN, which Linux gives a datagram socket; and ENOBUFS, which
   * macOS and Windows give.
   */
  private static final Pattern NO_PORTS =
      Pattern.compile(
          "(cannot|can't) assign requested address|address not available|address (already )?in use"
              + "|resource temporarily unavailable|no buffer space available");

  private SocketFailures() {}

  /** Why a socket could not be made, bound, connected or secured. */
  public static Failure ofConnect(Throwable cause, Endpoint target) {
    String text =
        chain(cause)
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "))
            .toLowerCase(Locale.ROOT);
    if (NO_DESCRIPTORS.matcher(text).find()) {
      return new Failure(
          ErrorKind.NO_DESCRIPTORS, "the generator has no file descriptors left; raise ulimit -n");
    } else if (chain(cause).anyMatch(FileNotFoundException.class::isInstance)
        || text.contains("no such file")) {
      return new Failure(ErrorKind.CONNECTION_REFUSED, "there is no socket for " + target);
    } else if (target.isUnix() && text.contains("temporarily unavailable")) {
      return new Failure(ErrorKind.CONNECTION_REFUSED, "the backlog of " + target + " is full");
    } else if (NO_PORTS.matcher(text).find()) {
      return new Failure(ErrorKind.NO_PORTS, "the generator has no local port left for " + target);
    } else if (text.contains("refused")) {
      return new Failure(ErrorKind.CONNECTION_REFUSED, "connection refused by " + target);
    } else if (cause instanceof ConnectTimeoutException || TIMED_OUT.matcher(text).find()) {
      return new Failure(ErrorKind.CONNECT_TIMEOUT, "connecting to " + target + " timed out");
    }
    return new Failure(ErrorKind.UNREACHABLE, "cannot reach " + target + ": " + root(cause));
  }

  /** Why a TLS handshake failed. */
  public static Failure ofHandshake(Throwable cause, Endpoint target) {
    boolean plain = chain(cause).anyMatch(NotSslRecordException.class::isInstance);
    String reason = root(cause);
    return new Failure(
        ErrorKind.TLS_FAILED,
        plain
            ? target + " does not speak TLS"
            : "TLS with " + target + " failed: " + reason + meaning(reason));
  }

  /** What a server's alert, or its certificate, asks of the user. */
  private static String meaning(String reason) {
    if (reason.endsWith("certificate_required")) {
      return "; it wants a client certificate (--tls-cert)";
    } else if (reason.endsWith("unknown_ca") || reason.endsWith("bad_certificate")) {
      return "; it wants a client certificate from an issuer that it trusts";
    } else if (reason.endsWith("no_application_protocol")) {
      return "; it accepts none of the protocols offered";
    } else if (reason.contains("valid certification path")) {
      return "; its certificate's issuer is not trusted, so give --tls-ca FILE, or --tls-no-verify";
    }
    return "";
  }

  /** Why an open connection broke. */
  public static Failure ofTransfer(Throwable cause, Endpoint target) {
    return chain(cause).anyMatch(SSLException.class::isInstance)
        ? ofHandshake(cause, target)
        : new Failure(
            ErrorKind.CONNECTION_CLOSED, "the connection to " + target + " broke: " + root(cause));
  }

  /** Why an event loop or its ring could not be made. */
  static String ofLoop(Throwable cause) {
    String reason =
        chain(cause)
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .reduce((outer, inner) -> inner)
            .orElse(cause.toString());
    return reason.contains("allocate memory") && !reason.contains("ulimit")
        ? reason + "; raise ulimit -l"
        : reason;
  }

  /** Whether the network or the peer caused this, and not a fault of ours. */
  public static boolean external(Throwable cause) {
    return chain(cause).anyMatch(IOException.class::isInstance);
  }

  private static Stream<Throwable> chain(Throwable cause) {
    return Stream.iterate(cause, Objects::nonNull, Throwable::getCause).limit(16);
  }

  private static String root(Throwable cause) {
    Throwable root = chain(cause).reduce(cause, (outer, inner) -> inner);
    return requireNonNullElse(root.getMessage(), "the connection was closed")
        .replaceFirst("^.*\\(\\.\\.\\) failed[^:]*: ", "");
  }
}
