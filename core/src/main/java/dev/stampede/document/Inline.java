package dev.stampede.document;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts a record's fields, or the one {@link Named} key that picks among a type's {@link Variants},
 * directly in the enclosing section. On a list, it puts there the fields of every variant of the
 * list's item type, and the list holds one of each. A plug-in's variant is left out unless one of
 * its fields is given.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Inline {}
