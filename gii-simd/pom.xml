<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-simd</artifactId>
  <description>Column arithmetic on the Vector API.</description>

  <properties>
    <!-- Nothing here is exported. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- In place of -Werror, which the incubator module's notice would trip. -->
    <warnings>-Xlint:deprecation</warnings>
    <argLine>${test-jvm} --add-modules jdk.incubator.vector</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-api</artifactId>
    </dependency>
  </dependencies>
</project>
