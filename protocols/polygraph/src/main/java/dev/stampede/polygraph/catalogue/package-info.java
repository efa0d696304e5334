/** A fixed catalogue of objects with Zipf popularity, and what the origin knows of its fetches. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.catalogue;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
