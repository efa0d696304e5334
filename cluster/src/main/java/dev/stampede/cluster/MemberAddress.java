package dev.stampede.cluster;

import dev.stampede.units.Endpoint;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How a member is reached.
 *
 * @param advertised the address that the others dial. Port 0 means the one that was bound.
 * @param tls its certificate and CA, or null for plain TCP
 */
public record MemberAddress(Endpoint bind, Endpoint advertised, @Nullable SSLContext tls) {
  /** Any free port on loopback, in plain TCP. */
  public static MemberAddress loopback() {
    Endpoint any = new Endpoint("127.0.0.1", 0);
    return new MemberAddress(any, any, null);
  }
}
