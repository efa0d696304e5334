/** Running the built-in servers. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.serve;

import org.jspecify.annotations.NullMarked;
