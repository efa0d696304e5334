/** {@code stampede compare}: two saved results side by side. */
@NullMarked
package dev.stampede.cli.compare;

import org.jspecify.annotations.NullMarked;
