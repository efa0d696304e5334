/** Starting a standing cluster's members. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.standing;

import org.jspecify.annotations.NullMarked;
