/** {@code stampede campaign}: a plan run over a matrix of settings, several times each. */
@NullMarked
package dev.stampede.cli.campaign;

import org.jspecify.annotations.NullMarked;
