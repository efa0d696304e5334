/** Plans and numbers in words. */
@NullMarked
package dev.stampede.text;

import org.jspecify.annotations.NullMarked;
