/** Running plans on a standing cluster, through its API. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.remote;

import org.jspecify.annotations.NullMarked;
