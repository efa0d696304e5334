/** The Node actor: it joins a coordinator, and runs its share of each plan. */
@NullMarked
package dev.stampede.node;

import org.jspecify.annotations.NullMarked;
