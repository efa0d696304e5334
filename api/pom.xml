<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.stampede</groupId>
    <artifactId>stampede-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>stampede-api</artifactId>
  <description>The Java library: runs plans, campaigns and searches, here or on a cluster</description>

  <dependencies>
    <dependency>
      <groupId>dev.stampede</groupId>
      <artifactId>stampede-node</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.stampede</groupId>
      <artifactId>stampede-coordinator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.stampede</groupId>
      <artifactId>stampede-servers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.stampede</groupId>
      <artifactId>stampede-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
