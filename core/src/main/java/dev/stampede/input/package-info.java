/** Reading what users give us, and telling them what is wrong with it. */
@NullMarked
package dev.stampede.input;

import org.jspecify.annotations.NullMarked;
