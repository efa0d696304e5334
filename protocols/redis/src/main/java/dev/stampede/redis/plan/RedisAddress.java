package dev.stampede.redis.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.BindContext;
import dev.stampede.document.Secret;
import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server, written as {@code host[:port]} or as {@code
 * redis[s]://[[user]:password@]host[:port][/db]}. Its written form has no login or database: the
 * section that holds it moves those to fields of its own, where the password stays a {@link
 * Secret}.
 */
@Written(
    name = "redis_address",
    pattern = "^\\S+$",
    expected = "an address such as 127.0.0.1:6379 or redis://127.0.0.1:6379/0")
public record RedisAddress(
    Endpoint endpoint, boolean secure, @Nullable RedisLogin login, @Nullable Integer db) {
  public static final int DEFAULT_PORT = 6379;

  private static final Pattern URL =
      Pattern.compile("(?is)(?:redis|valkey)(s?)://(?:(.*)@)?([^/?#@]*)(?:/(\\d{1,9})?)?");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{\\w+}");

  public static RedisAddress of(Endpoint endpoint) {
    return new RedisAddress(endpoint, false, null, null);
  }

  public static RedisAddress parse(String text) {
    return parse(text, BindContext.NONE);
  }

  /** The whole address, or the password in a URL, may be a {@code ${VARIABLE}}. */
  public static RedisAddress parse(String text, BindContext context) {
    String written = text.strip();
    if (VARIABLE.matcher(written).matches()) {
      written = Secret.read("url", written, context).value().strip();
    }
    Matcher url = URL.matcher(written);
    if (!url.matches()) {
      // Neither message quotes the text, which may hold a password.
      if (written.matches("(?s).*(@|[^/]//).*") && !written.startsWith("unix:")) {
        throw badUrl();
      }
      return of(checked(Endpoint.parse(written, DEFAULT_PORT)));
    }
    Endpoint endpoint;
    try {
      endpoint = Endpoint.parse(url.group(3), DEFAULT_PORT);
    } catch (InputException e) {
      throw badUrl();
    }
    return new RedisAddress(
        checked(endpoint),
        !url.group(1).isEmpty(),
        url.group(2) == null ? null : login(url.group(2), context),
        url.group(4) == null ? null : Integer.valueOf(url.group(4)));
  }

  /** The same server with no login or database. */
  public RedisAddress withoutLogin() {
    return new RedisAddress(endpoint, secure, null, null);
  }

  @Override
  public String toString() {
    return (secure ? "rediss://" : "") + endpoint;
  }

  private static Endpoint checked(Endpoint endpoint) {
    if (!endpoint.isTarget()) {
      throw new InputException("a server's port cannot be 0.");
    }
    return endpoint;
  }

  /** As in redis-cli, a login with no colon is a password. */
  private static RedisLogin login(String userInfo, BindContext context) {
    int colon = userInfo.indexOf(':');
    String password = userInfo.substring(colon + 1);
    return new RedisLogin(
        colon > 0 ? decode(userInfo.substring(0, colon)) : null,
        VARIABLE.matcher(password).matches()
            ? Secret.read("password", password, context)
            : Secret.of("password", decode(password)));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new InputException("a % in a URL's user or password has to be written as %25.");
    }
  }

  private static InputException badUrl() {
    return new InputException(
        "this is not a Redis URL. Write redis://[[USER]:PASSWORD@]HOST[:PORT][/DB], or rediss:// for"
            + " TLS, with no query.");
  }
}
