package dev.stampede.redis.plan;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Secret;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What AUTH is given.
 *
 * @param user a user of the server's ACL; left out, the password is that of {@code requirepass}
 */
public record RedisLogin(@Nullable String user, Secret password) {
  public RedisLogin {
    check(
        user == null || user.matches("[^\\s\\p{Cc}]{1,255}"),
        "user",
        "a user name is 1 to 255 characters with no blanks.");
    check(
        password.value().matches("\\P{Cc}{1,16384}"),
        "password",
        "a password is 1 to 16,384 characters on one line.");
  }

  /** The words of the command that logs in, which are none for no login. */
  public static List<String> command(@Nullable RedisLogin login) {
    if (login == null) {
      return List.of();
    }
    return login.user == null
        ? List.of("AUTH", login.password.value())
        : List.of("AUTH", login.user, login.password.value());
  }
}
