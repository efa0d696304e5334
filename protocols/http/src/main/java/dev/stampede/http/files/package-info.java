/** Reads files of requests: URL lists, vegeta's targets, CSV and HAR. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.files;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
