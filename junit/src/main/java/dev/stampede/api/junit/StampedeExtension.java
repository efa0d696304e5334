package dev.stampede.api.junit;

import dev.stampede.api.BuiltInServers;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Optional;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Gives tests a {@link LoadTester} as a parameter, and runs the plan of a {@link LoadTest}.
 * Register it with {@code @ExtendWith(StampedeExtension.class)}, which {@code @LoadTest} does
 * itself.
 *
 * <p>Each run's outcome is published as the report entry {@code stampede.result}. With the
 * configuration parameter {@code stampede.results}, each run is saved, with its report, in a new
 * directory under that one.
 */
public final class StampedeExtension implements BeforeTestExecutionCallback, ParameterResolver {
  /** For JUnit. */
  public StampedeExtension() {}

  @Override
  public void beforeTestExecution(ExtensionContext context) throws Exception {
    Optional<LoadTest> declared =
        AnnotationSupport.findAnnotation(context.getTestMethod(), LoadTest.class);
    if (declared.isPresent()) {
      store(context).put(LoadResult.class, run(declared.get(), context));
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return type == LoadTester.class
        || ((type == LoadResult.class || type == BuiltInServers.class)
            && AnnotationSupport.isAnnotated(context.getTestMethod(), LoadTest.class));
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    Object value = type == LoadTester.class ? tester(context) : store(context).get(type);
    if (value == null) {
      throw new ParameterResolutionException(
          type == LoadResult.class
              ? "There is a LoadResult only once the plan of a @LoadTest has passed."
              : "There are BuiltInServers only in a @LoadTest with builtInServers = true.");
    }
    return value;
  }

  private static LoadResult run(LoadTest test, ExtensionContext context)
      throws IOException, URISyntaxException {
    LoadTester tester = tester(context);
    LoadPlan plan = DeclaredPlan.read(test.plan(), context.getRequiredTestClass());
    if (test.builtInServers()) {
      BuiltInServers servers = tester.serve(plan);
      store(context).put(BuiltInServers.class, servers);
      plan = servers.plan();
    }
    if (!test.target().isEmpty()) {
      plan = plan.withTarget(DeclaredPlan.target(test.target(), context));
    }
    try (LoadGenerator generator =
        test.nodes() == 0 ? LoadGenerator.inProcess() : LoadGenerator.onLocalNodes(test.nodes())) {
      return tester.run(plan, generator);
    }
  }

  private static LoadTester tester(ExtensionContext context) {
    return store(context)
        .getOrComputeIfAbsent(
            Cleanup.class, unused -> new Cleanup(new LoadTester(context)), Cleanup.class)
        .tester();
  }

  /** The id keeps a test from finding the values of its class. */
  private static ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(
        ExtensionContext.Namespace.create(StampedeExtension.class, context.getUniqueId()));
  }

  /** JUnit closes an AutoCloseable from 5.13 on, and before that only a CloseableResource. */
  @SuppressWarnings("deprecation")
  private record Cleanup(LoadTester tester)
      implements AutoCloseable, ExtensionContext.Store.CloseableResource {
    @Override
    public void close() {
      tester.close();
    }
  }
}
