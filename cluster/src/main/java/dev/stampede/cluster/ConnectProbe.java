package dev.stampede.cluster;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Locale;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Akka drops what it cannot deliver without a word. A connection of our own tells why. */
public final class ConnectProbe {
  private static final int PATIENCE_MILLIS = 5_000;

  private ConnectProbe() {}

  /**
   * Says why no connection to a coordinator can be made, if none can. This blocks.
   *
   * @throws InputException if its certificate shows that it never will
   */
  public static Optional<String> on(Endpoint coordinator, @Nullable SSLContext tls) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(coordinator.host(), coordinator.port()), PATIENCE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      if (tls != null && !shakesHands(socket, coordinator, tls)) {
        return Optional.of(
            "it ends the TLS handshake. It runs without --certs, or does not trust this node's certificate");
      }
      return Optional.empty();
    } catch (SocketTimeoutException e) {
      return Optional.of("it does not answer in time");
    } catch (UnknownHostException e) {
      return Optional.of("the name does not resolve");
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
    }
  }

  private static boolean shakesHands(Socket socket, Endpoint peer, SSLContext tls)
      throws SocketTimeoutException {
    try (SSLSocket secure =
        (SSLSocket) tls.getSocketFactory().createSocket(socket, peer.host(), peer.port(), true)) {
      secure.setSSLParameters(MutualTls.parameters());
      secure.startHandshake();
      return true;
    } catch (SocketTimeoutException e) {
      throw e;
    } catch (IOException e) {
      if (e.getCause() instanceof CertificateException) {
        throw new InputException(
            "The coordinator at "
                + peer
                + " and this node have certificates from different CAs, or the coordinator's has expired. Give both the files from one run of stampede certs.");
      }
      return false;
    }
  }
}
