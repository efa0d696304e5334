package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for the fields that HTTP sections share. */
public final class HttpOptions {
  @Mixin private HeaderOptions headers = new HeaderOptions();

  @Option(names = "--no-keep-alive", description = "Open a connection for each request.")
  private boolean noKeepAlive;

  @Mixin private VersionOptions version = new VersionOptions();
  @Mixin private CheckOptions checks = new CheckOptions();
  @Mixin private RangeOptions ranges = new RangeOptions();
  @Mixin private TlsOptions tls = new TlsOptions();

  /** Fills the section whose path, with its final dot, is given. */
  public void fill(PlanBuilder builder, String section) {
    headers.fill(builder, section);
    builder.set(section + "keep_alive", !noKeepAlive, "--no-keep-alive");
    version.fill(builder, section);
    checks.fill(builder, section + "expect");
    ranges.fill(builder, section + "ranges");
    tls.fill(builder, section + "tls");
  }
}
