// Written by deploy/compatibility/refresh.
package dev.stampede.api.junit;

public final class StampedeExtension
    implements org.junit.jupiter.api.extension.BeforeTestExecutionCallback,
        org.junit.jupiter.api.extension.ParameterResolver {
  public StampedeExtension() {}

  public void beforeTestExecution(org.junit.jupiter.api.extension.ExtensionContext a)
      throws Exception {
    throw null;
  }

  public Object resolveParameter(
      org.junit.jupiter.api.extension.ParameterContext a,
      org.junit.jupiter.api.extension.ExtensionContext b) {
    throw null;
  }

  public boolean supportsParameter(
      org.junit.jupiter.api.extension.ParameterContext a,
      org.junit.jupiter.api.extension.ExtensionContext b) {
    throw null;
  }
}
