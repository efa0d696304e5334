// Written by deploy/compatibility/refresh.
package dev.stampede.api.junit;

@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
@java.lang.annotation.Target({
  java.lang.annotation.ElementType.METHOD,
  java.lang.annotation.ElementType.ANNOTATION_TYPE
})
public @interface LoadTest {
  boolean builtInServers() default false;

  int nodes() default 0;

  String plan();

  String target() default "";
}
