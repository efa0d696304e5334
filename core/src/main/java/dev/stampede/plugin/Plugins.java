package dev.stampede.plugin;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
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
  private static final Map<Class<?>, List<?>> LOADED = new ConcurrentHashMap<>();
  private static @Nullable URLClassLoader loader;

  private Plugins() {}

  /** Whether the variable names a directory. */
  public static boolean named() {
    return !System.getenv().getOrDefault(VARIABLE, "").isEmpty();
  }

  /**
   * Takes no lock and allocates nothing after the first call. A plug-in that cannot be loaded is an
   * {@link InputException}.
   */
  @SuppressWarnings("unchecked") // Each list is filed under the class of its items.
  public static <T> List<T> load(Class<T> service) {
    List<?> known = LOADED.get(service);
    return (List<T>) (known != null ? known : loadOnce(service));
  }

  /** Whether a class comes from the directory, so that other members may well lack it. */
  public static boolean added(Class<?> type) {
    ClassLoader from = type.getClassLoader();
    return from != null && VARIABLE.equals(from.getName());
  }

  /** The error for a plug-in whose classes are missing, damaged or built for another version. */
  public static InputException unloadable(Throwable fault) {
    return new InputException(
            "a plug-in cannot be loaded: "
                + (fault instanceof ServiceConfigurationError ? fault.getMessage() : fault)
                + (fault.getCause() == null ? "" : " (" + fault.getCause() + ")")
                + ". Build it for this version of Stampede and of Java, and put the libraries that it needs beside it.")
        .at(VARIABLE);
  }

  private static synchronized List<?> loadOnce(Class<?> service) {
    if (loader == null) {
      loader = loader(named() ? jars(Path.of(System.getenv(VARIABLE))) : List.of());
    }
    List<?> known = LOADED.get(service);
    if (known == null) {
      known = load(service, loader);
      LOADED.put(service, known);
    }
    return known;
  }

  static <T> List<T> load(Class<T> service, URLClassLoader from) {
    try {
      List<T> found =
          ServiceLoader.load(service, from).stream().map(ServiceLoader.Provider::get).toList();
      for (T each : found) {
        checkInOneJar(each.getClass(), from);
      }
      return found;
    } catch (ServiceConfigurationError | LinkageError | IOException e) {
      throw unloadable(e);
    }
  }

  static URLClassLoader loader(List<URL> jars) {
    return new URLClassLoader(VARIABLE, jars.toArray(URL[]::new), Plugins.class.getClassLoader());
  }

  static List<URL> jars(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new InputException(
              Files.exists(directory)
                  ? directory + " is a file. Name the directory that holds the jars."
                  : "there is no directory " + directory + ".")
          .at(VARIABLE);
    }
    List<Path> jars;
    try (Stream<Path> files = Files.list(directory)) {
      jars = files.filter(file -> file.toString().endsWith(".jar")).limit(MOST_JARS + 1).toList();
    } catch (IOException e) {
      throw unreadable(directory, e);
    }
    if (jars.size() > MOST_JARS) {
      throw InputException.pastLimit(directory + " holds more", MOST_JARS, "jars").at(VARIABLE);
    }
    return jars.stream().sorted().map(Plugins::opened).toList();
  }

  /** A class loader passes over a damaged jar without a word. */
  private static URL opened(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (ZipException e) {
      throw new InputException(jar + " is not a jar, or is damaged.").at(VARIABLE);
    } catch (IOException e) {
      throw unreadable(jar, e);
    }
  }

  /** Of two releases of a plug-in, a class loader would take whichever sorts first. */
  private static void checkInOneJar(Class<?> type, URLClassLoader from) throws IOException {
    List<String> jars =
        Collections.list(from.findResources(type.getName().replace('.', '/') + ".class")).stream()
            .map(entry -> entry.getPath().replaceAll("^.*/([^/]*)!/.*", "$1"))
            .toList();
    if (jars.size() > 1) {
      throw new InputException(
              type.getName() + " is in " + String.join(" and in ", jars) + ". Keep one.")
          .at(VARIABLE);
    }
  }

  private static InputException unreadable(Path path, IOException cause) {
    return new InputException("cannot read " + path + ": " + TextFile.reason(cause) + ".")
        .at(VARIABLE);
  }
}
