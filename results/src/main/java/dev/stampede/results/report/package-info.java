/** The HTML pages: what they show, and the one file that holds each. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.results.report;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
