package dev.stampede.plugin;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Finds services on the class path, and in the jars of the directory that {@code STAMPEDE_PLUGINS}
 * names. Each kind is loaded once, at first use. Any thread may call it.
 */
public final class Plugins {
  /** The variable that names a directory of plug-ins. */
  public static final String VARIABLE = "STAMPEDE_PLUGINS";

  private static final int MOST_JARS = 256;
  private static final Map<Class<?>, List<?>> LOADED = new HashMap<>();
  private static @Nullable ClassLoader loader;

  private Plugins() {}

  /** A plug-in that cannot be loaded is an {@link InputException}. */
  public static synchronized <T> List<T> load(Class<T> service) {
    if (loader == null) {
      loader = loader(System.getenv().getOrDefault(VARIABLE, ""));
    }
    List<?> known = LOADED.get(service);
    if (known == null) {
      known = load(service, loader);
      LOADED.put(service, known);
    }
    return known.stream().map(service::cast).toList();
  }

  static <T> List<T> load(Class<T> service, ClassLoader from) {
    try {
      return ServiceLoader.load(service, from).stream().map(ServiceLoader.Provider::get).toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
              "a plug-in cannot be loaded: "
                  + e.getMessage()
                  + ". Build it against this version of Stampede.")
          .at(VARIABLE);
    }
  }

  /** The directory is empty text for none. */
  static ClassLoader loader(String directory) {
    ClassLoader own = Plugins.class.getClassLoader();
    try {
      return directory.isEmpty() ? own : new URLClassLoader(jars(Path.of(directory)), own);
    } catch (IOException e) {
      throw new InputException("cannot read " + directory + ": " + TextFile.reason(e) + ".")
          .at(VARIABLE);
    }
  }

  private static URL[] jars(Path directory) throws IOException {
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file :
          files
              .filter(each -> each.toString().endsWith(".jar"))
              .sorted()
              .limit(MOST_JARS + 1)
              .toList()) {
        // A class loader passes over a damaged jar without a word.
        try (JarFile jar = new JarFile(file.toFile())) {
          jars.add(Path.of(jar.getName()).toUri().toURL());
        } catch (ZipException e) {
          throw new InputException(file + " is not a jar, or is damaged.").at(VARIABLE);
        }
      }
    }
    if (jars.size() > MOST_JARS) {
      throw InputException.pastLimit(directory + " holds more", MOST_JARS, "jars").at(VARIABLE);
    }
    return jars.toArray(URL[]::new);
  }
}
