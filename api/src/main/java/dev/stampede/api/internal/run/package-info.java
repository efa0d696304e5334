/** Where plans run, whatever that is. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.run;

import org.jspecify.annotations.NullMarked;
