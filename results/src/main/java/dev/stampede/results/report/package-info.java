/** The HTML pages: what they show, and the one file that holds each. */
@NullMarked
package dev.stampede.results.report;

import org.jspecify.annotations.NullMarked;
