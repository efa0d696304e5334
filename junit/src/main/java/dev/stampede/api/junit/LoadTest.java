package dev.stampede.api.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * A test that runs a plan, and fails with the verdict's reasons unless the run passes. The plan
 * runs after the {@code @BeforeEach} methods and before the test's own body, which may take the
 * {@code LoadResult} and the {@code BuiltInServers} as parameters. The test has the tag {@code
 * load}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Test
@Tag("load")
@ExtendWith(StampedeExtension.class)
public @interface LoadTest {
  /**
   * The YAML plan: a resource of the test's class, as for {@link Class#getResource}, or else a
   * file.
   */
  String plan();

  /** Whether built-in servers take the place of those that the plan names. */
  boolean builtInServers() default false;

  /**
   * The {@code host:port} that gets the requests, as in {@code LoadPlan.withTarget}. By default
   * they go where the plan says. <code>${name}</code> stands for a system property, or another of
   * JUnit's configuration parameters. With built-in servers, this is the proxy in front of robots'
   * origins.
   */
  String target() default "";

  /** The number of node processes that share the load. With 0, the test's own JVM makes it. */
  int nodes() default 0;
}
