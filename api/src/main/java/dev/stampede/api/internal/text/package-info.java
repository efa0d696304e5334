/** Numbers in sentences. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.text;

import org.jspecify.annotations.NullMarked;
