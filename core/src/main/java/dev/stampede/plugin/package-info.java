/** Finds the services that protocols bring. */
@NullMarked
package dev.stampede.plugin;

import org.jspecify.annotations.NullMarked;
