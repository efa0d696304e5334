package dev.stampede.promotion.proxy;

import static io.netty.handler.codec.http.HttpHeaderNames.HOST;
import static io.netty.handler.codec.http.HttpHeaderNames.TRANSFER_ENCODING;
import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.HTTP_VERSION_NOT_SUPPORTED;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_URI_TOO_LONG;

import dev.stampede.trace.RequestUrl;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpLineException;
import java.util.List;

/** What RFC 9112 demands of a message's head, beyond what Netty's decoder checks. */
final class MessageSyntax {
  private MessageSyntax() {}

  static void check(HttpRequest head) throws ProxyRefusal {
    if (head.decoderResult().cause() instanceof TooLongHttpLineException) {
      throw new ProxyRefusal(REQUEST_URI_TOO_LONG, "The request line is longer than 16 KB.");
    } else if (head.decoderResult().isFailure() || !isFramed(head) || hasControls(head.uri())) {
      throw new ProxyRefusal(
          BAD_REQUEST, "The request is malformed, or its headers are too large.");
    } else if (!isHttp1(head)) {
      throw new ProxyRefusal(
          HTTP_VERSION_NOT_SUPPORTED, "This proxy speaks HTTP/1.0 and HTTP/1.1.");
    }
    List<String> hosts = head.headers().getAll(HOST);
    if (hosts.isEmpty() ? !isHttp10(head) : hosts.size() > 1 || !isHost(hosts.get(0))) {
      throw new ProxyRefusal(BAD_REQUEST, "The request needs one Host header, with a valid host.");
    }
  }

  /** Whether it can be relayed. No request of ours asks to switch protocols. */
  static boolean isAcceptable(HttpResponse head) {
    int status = head.status().code();
    return status >= 100 && status <= 999 && status != 101 && isHttp1(head) && isFramed(head);
  }

  static boolean isHttp10(HttpMessage message) {
    return message.protocolVersion().equals(HttpVersion.HTTP_1_0);
  }

  private static boolean isHttp1(HttpMessage message) {
    HttpVersion version = message.protocolVersion();
    return version.protocolName().equals("HTTP") && version.majorVersion() == 1;
  }

  /** The one transfer coding that we can undo is a single chunked, which HTTP/1.0 lacks. */
  private static boolean isFramed(HttpMessage message) {
    if (!message.headers().contains(TRANSFER_ENCODING)) {
      return true;
    }
    List<String> codings = Headers.list(message.headers(), TRANSFER_ENCODING);
    return !isHttp10(message) && codings.size() == 1 && codings.get(0).equalsIgnoreCase("chunked");
  }

  private static boolean isHost(String value) {
    return value.isEmpty() || RequestUrl.at(false, value, "/").isPresent();
  }

  private static boolean hasControls(String target) {
    for (int i = 0; i < target.length(); i++) {
      if (target.charAt(i) <= ' ' || target.charAt(i) == 0x7f) {
        return true;
      }
    }
    return false;
  }
}
