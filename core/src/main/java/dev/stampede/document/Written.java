package dev.stampede.document;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells the JSON Schema how a single value of a protocol's own type is written. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Written {
  /** Its name among the schema's definitions. */
  String name();

  /** What its text matches, in the regular expressions that Java and JavaScript share. */
  String pattern();

  /** Ends the sentence "Expected ...", which an editor shows for any other text. */
  String expected();

  /** Whether a bare number will do too. */
  boolean numeric() default false;

  /** The largest such number. */
  double most() default Double.POSITIVE_INFINITY;
}
