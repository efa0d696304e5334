/** What a run, campaign, search or sweep saved. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.saved;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
