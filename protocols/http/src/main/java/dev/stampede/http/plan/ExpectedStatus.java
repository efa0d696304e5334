package dev.stampede.http.plan;

import dev.stampede.document.Written;
import dev.stampede.input.InputException;
import java.util.Locale;

/** One status, such as {@code 200}, or a class of them, such as {@code 2xx}. */
@Written(
    name = "expected_status",
    pattern = "[2-9]([0-9]{2}|[xX]{2})",
    expected = "a status, such as 200 or 2xx",
    numeric = true,
    most = 999)
public record ExpectedStatus(int lowest, int highest) {
  public static ExpectedStatus parse(String text) {
    String code = text.strip().toLowerCase(Locale.ROOT);
    if (!code.matches("[2-9]([0-9]{2}|xx)")) {
      throw new InputException("\"" + text + "\" is not a final status. Write it like 200 or 2xx.");
    }
    return new ExpectedStatus(
        Integer.parseInt(code.replace('x', '0')), Integer.parseInt(code.replace('x', '9')));
  }

  @Override
  public String toString() {
    return lowest == highest ? Integer.toString(lowest) : lowest / 100 + "xx";
  }
}
