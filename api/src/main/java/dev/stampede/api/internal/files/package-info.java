/**
 * Reading the files of plans and campaigns, and the traces that they name. Internal: it may change
 * in any release.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.files;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
