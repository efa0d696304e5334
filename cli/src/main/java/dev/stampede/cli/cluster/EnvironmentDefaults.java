package dev.stampede.cli.cluster;

import dev.stampede.cli.remote.CredentialOptions;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each flag its default from a variable: STAMPEDE_ALLOW_TARGETS for --allow-targets. */
final class EnvironmentDefaults implements CommandLine.IDefaultValueProvider {
  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    return argument instanceof OptionSpec option && !option.usageHelp() && !option.versionHelp()
        ? CredentialOptions.variable(
                "STAMPEDE_"
                    + option.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_'))
            .orElse(null)
        : null;
  }
}
