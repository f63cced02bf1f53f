<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-likelihood</artifactId>
  <description>A model's likelihood, derived from its equations.</description>

  <properties>
    <!-- Only gii's own modules can read this one. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-compute</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-simd</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
