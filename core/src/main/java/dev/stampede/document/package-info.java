/** Records as YAML: one definition of a section serves reading, checking and writing. */
@NullMarked
package dev.stampede.document;

import org.jspecify.annotations.NullMarked;
