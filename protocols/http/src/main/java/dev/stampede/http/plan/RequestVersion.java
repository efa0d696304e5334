package dev.stampede.http.plan;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;

/** The version of HTTP that a client speaks. */
@Written(
    name = "request_version",
    pattern = "1\\.[01]|2(\\.0)?",
    expected = "1.0, 1.1 or 2",
    numeric = true,
    most = 2)
public record RequestVersion(int major, int minor) {
  public RequestVersion {
    if (!(major == 1 && minor == 1) && !((major == 1 || major == 2) && minor == 0)) {
      throw new InputException("the HTTP version must be 1.1 or 2, or for robots 1.0.");
    }
  }

  public static RequestVersion parse(String text) {
    String version = text.strip().equals("2") ? "2.0" : text.strip();
    return version.matches("\\d\\.\\d")
        ? new RequestVersion(version.charAt(0) - '0', version.charAt(2) - '0')
        : new RequestVersion(0, 0);
  }

  @Override
  public String toString() {
    return major == 2 ? "2" : "1." + minor;
  }
}
