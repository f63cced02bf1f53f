<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-core</artifactId>
  <description>The engine: plugin discovery, simulation, criteria, inference and studies.</description>

  <dependencies>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-matching</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-dynamic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-compute</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-models</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-auxiliary</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-optim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-sml-ghk</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These tests reach across modules; the module path is tested on the distribution. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
          <!-- The modules that follow all wait for this one. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
