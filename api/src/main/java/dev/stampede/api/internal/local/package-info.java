/** Running plans on this machine. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.local;

import org.jspecify.annotations.NullMarked;
