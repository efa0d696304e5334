/**
 * The stampede command. Each command reads flags or files into a plan, and holds no traffic logic.
 */
@NullMarked
package dev.stampede.cli;

import org.jspecify.annotations.NullMarked;
