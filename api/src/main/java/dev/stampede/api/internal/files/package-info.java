/**
 * Reading the files of plans and campaigns, and the traces that they name. Internal: it may change
 * in any release.
 */
@NullMarked
package dev.stampede.api.internal.files;

import org.jspecify.annotations.NullMarked;
