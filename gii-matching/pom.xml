<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-matching</artifactId>
  <description>Estimation by matching statistics of the outcomes, and the test of fit.</description>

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
      <groupId>org.gii</groupId>
      <artifactId>gii-optim</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
