<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-examples</artifactId>
  <description>The paper's designs, real-data examples and example plugins.</description>

  <properties>
    <argLine>${test-jvm} --add-modules jdk.incubator.vector</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-models</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-auxiliary</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-optim</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-simd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-sml-ghk</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-io</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These tests reach across modules; the module path is tested on the distribution. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
