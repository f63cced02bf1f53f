<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gii</groupId>
    <artifactId>gii</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>gii-parquet</artifactId>
  <description>Reads Parquet files. Apache Parquet's jars share packages, so this is a plain jar.</description>

  <properties>
    <!-- Nothing here is exported. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gii</groupId>
      <artifactId>gii-io</artifactId>
    </dependency>
    <!-- Apache Parquet, with stand-ins for the few classes of Hadoop that it names. -->
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
      <version>2.3</version>
    </dependency>
    <!-- Without a binding, Parquet's logger prints a complaint. A program that logs brings its own. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Gathers the libraries that gii-io lacks, for the archive's lib/formats. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <includeGroupIds>blue.strategic.parquet,org.apache.parquet,org.slf4j,org.xerial.snappy,com.github.luben,io.airlift,org.locationtech.jts</includeGroupIds>
              <outputDirectory>${project.build.directory}/formats</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
