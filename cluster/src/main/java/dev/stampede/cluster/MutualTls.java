package dev.stampede.cluster;

import akka.remote.artery.tcp.SSLEngineProvider;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import scala.Option;

/**
 * TLS between members. Each side must show a certificate from the cluster's CA, and that alone
 * admits it: names are not compared, since members come back at new addresses.
 */
final class MutualTls implements SSLEngineProvider {
  private final SSLContext context;

  MutualTls(SSLContext context) {
    this.context = context;
  }

  /** In TLS 1.2 a client learns within the handshake that it was refused, and can say so. */
  static SSLParameters parameters() {
    SSLParameters parameters =
        new SSLParameters(
            new String[] {
              "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256", "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256"
            },
            new String[] {"TLSv1.2"});
    parameters.setNeedClientAuth(true);
    return parameters;
  }

  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    return engine(false, host, port);
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return engine(true, host, port);
  }

  @Override
  public Option<Throwable> verifyClientSession(String host, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String host, SSLSession session) {
    return Option.empty();
  }

  private SSLEngine engine(boolean client, String host, int port) {
    SSLEngine engine = context.createSSLEngine(host, port);
    engine.setUseClientMode(client);
    engine.setSSLParameters(parameters());
    return engine;
  }
}
