# From the top of the checkout:  docker build -f deploy/Dockerfile -t stampede:0.1.0 .

ARG BUILD_IMAGE=docker.io/library/maven:3.9-eclipse-temurin-17
ARG BASE_IMAGE=docker.io/library/debian:12-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -Pdistribution package \
 && mkdir -p /image/stampede \
 && tar -xzf deploy/target/stampede-*.tar.gz -C /image/stampede --strip-components=1
# A runtime of the modules that the jars use. Each of Stampede's own jars is named, since protocols
# are found only at run time, as are the elliptic curves of TLS.
RUN modules=$(jdeps --print-module-deps --ignore-missing-deps --multi-release 17 \
      --class-path '/image/stampede/lib/*' /image/stampede/stampede.jar /image/stampede/lib/stampede-*.jar) \
 && jlink --add-modules "$modules,jdk.crypto.ec" --no-header-files --no-man-pages --output /image/java \
 && /image/java/bin/java -Xshare:dump >/dev/null

FROM ${BASE_IMAGE}
LABEL org.opencontainers.image.title="Stampede" \
      org.opencontainers.image.description="A distributed load generator for caches" \
      org.opencontainers.image.licenses="Apache-2.0"
# A new named volume takes its owner from the directory that it covers.
RUN useradd --uid 10001 --user-group --home-dir /var/lib/stampede --shell /usr/sbin/nologin stampede \
 && install -d -o stampede -g stampede /var/lib/stampede /etc/stampede
COPY --from=build /image /opt
# The rest of the memory limit is for socket buffers and the JVM itself.
ENV JAVA_HOME=/opt/java \
    PATH=/opt/stampede/bin:/usr/local/bin:/usr/bin:/bin \
    STAMPEDE_HEAP_PERCENT=50
RUN stampede train
USER 10001:10001
WORKDIR /var/lib/stampede
EXPOSE 7700 7701 7702
ENTRYPOINT ["stampede"]
CMD ["--help"]
