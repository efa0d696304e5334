/** What coordinator and nodes say to each other, and how it travels. */
@NullMarked
package dev.stampede.cluster;

import org.jspecify.annotations.NullMarked;
