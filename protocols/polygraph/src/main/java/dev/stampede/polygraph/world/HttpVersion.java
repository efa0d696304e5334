package dev.stampede.polygraph.world;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;

/** The version of HTTP/1 that an agent speaks. */
@Written(
    name = "http_version",
    pattern = "1\\.[01]",
    expected = "1.0 or 1.1",
    numeric = true,
    most = 1.1)
public record HttpVersion(int minor) {
  public HttpVersion {
    if (minor != 0 && minor != 1) {
      throw new InputException("the HTTP version must be 1.0 or 1.1.");
    }
  }

  public static HttpVersion parse(String text) {
    return new HttpVersion(text.strip().matches("1\\.\\d") ? text.strip().charAt(2) - '0' : -1);
  }

  @Override
  public String toString() {
    return "1." + minor;
  }
}
