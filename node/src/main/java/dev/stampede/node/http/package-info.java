/** Robots, and the driver that sends one fixed HTTP request. */
@NullMarked
package dev.stampede.node.http;

import org.jspecify.annotations.NullMarked;
