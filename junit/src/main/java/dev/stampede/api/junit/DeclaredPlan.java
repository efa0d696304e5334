package dev.stampede.api.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.api.LoadPlan;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Finds the plan and the target that a {@link LoadTest} names. */
final class DeclaredPlan {
  private static final Pattern PARAMETER = Pattern.compile("\\$\\{([^}]+)}");

  private DeclaredPlan() {}

  static LoadPlan read(String name, Class<?> test) throws IOException, URISyntaxException {
    URL resource = test.getResource(name);
    if (resource == null) {
      Path file = Path.of(name);
      if (!Files.isRegularFile(file)) {
        throw new ExtensionConfigurationException(
            "@LoadTest: the plan \""
                + name
                + "\" is neither a resource of "
                + test.getName()
                + " nor the file "
                + file.toAbsolutePath()
                + ". Start its name with / for a resource at the top of the class path.");
      }
      return LoadPlan.read(file);
    } else if (resource.getProtocol().equals("file")) {
      // As a file, its errors name it, and the files that it names are found beside it.
      return LoadPlan.read(Path.of(resource.toURI()));
    }
    try (InputStream packed = resource.openStream()) {
      return LoadPlan.parse(new String(packed.readAllBytes(), UTF_8));
    }
  }

  static String target(String written, ExtensionContext context) {
    return PARAMETER
        .matcher(written)
        .replaceAll(found -> Matcher.quoteReplacement(parameter(found.group(1), context)));
  }

  private static String parameter(String name, ExtensionContext context) {
    return context
        .getConfigurationParameter(name)
        .orElseThrow(
            () ->
                new ExtensionConfigurationException(
                    "@LoadTest: the target needs the system property \""
                        + name
                        + "\", which is not set."));
  }
}
