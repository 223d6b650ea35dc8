<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.surfaceflow</groupId>
    <artifactId>surfaceflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>runs</artifactId>
  <description>Run folders, resuming and batches.</description>

  <dependencies>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>atomic-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>mesh-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>simulation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>flow-vpmcf</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>flow-surface-diffusion</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>solvers-supernodal</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
