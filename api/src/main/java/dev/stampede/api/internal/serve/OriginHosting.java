package dev.stampede.api.internal.serve;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.origin.Http2Detector;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.origin.Origins;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Clock;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** How the origins of a plan are run in this process. */
public final class OriginHosting {
  private OriginHosting() {}

  /** On the plan's transport and threads, which are one a core if it does not say. */
  public static Origin.Hosting of(Plan plan, @Nullable SslContext tls, OriginObserver observer) {
    return new Origin.Hosting(
        Origins.transport(plan),
        requireNonNullElse(plan.threads(), Runtime.getRuntime().availableProcessors()),
        tls,
        observer,
        Clock.systemUTC());
  }

  /** Reads a PEM certificate chain and its key, or throws an {@link InputException}. */
  public static SslContext tls(Path certificate, Path key) {
    try {
      return SslContextBuilder.forServer(
              new ByteArrayInputStream(Pem.read(certificate)),
              new ByteArrayInputStream(Pem.read(key)))
          .applicationProtocolConfig(Http2Detector.ALPN)
          .build();
    } catch (SSLException | IllegalArgumentException e) {
      throw new InputException(
          "cannot use "
              + certificate
              + " with "
              + key
              + ": they must be a PEM certificate and its PKCS#8 key, with no password.");
    }
  }
}
