/** What coordinator and nodes say to each other, and how it travels. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cluster;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
