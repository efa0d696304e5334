/** What a run, campaign, search or sweep saved. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.saved;

import org.jspecify.annotations.NullMarked;
