package dev.stampede.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails the test class after which a leak is found. JUnit applies it to every class. */
public final class LeakCheck implements AfterAllCallback {
  /** For JUnit's service loader. */
  public LeakCheck() {}

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    String leaks = LeakLog.take();
    if (!leaks.isEmpty()) {
      fail(leaks);
    }
  }
}
