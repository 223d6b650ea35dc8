<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.surfaceflow</groupId>
    <artifactId>surfaceflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <!-- Only the lint profile builds this, so that the example's own pom.xml stays as short as an outsider's. -->
  <artifactId>example-checks</artifactId>
  <description>Holds the example's sources to the project's format and static checks.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>flow-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.surfaceflow</groupId>
      <artifactId>solvers-ojalgo</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>course/src/main/java</sourceDirectory>
    <testSourceDirectory>course/src/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>course/src/main/resources</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>*/src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
