// Written by deploy/compatibility/refresh.
package dev.stampede.api;

public enum LoadVerdict {
  PASSED,
  FAILED,
  ABORTED,
  INVALID;
}
