<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>src/main/bin/surfaceflow</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/main/bin/surfaceflow.bat</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>windows</lineEnding>
    </file>
    <file>
      <source>src/main/bin/environment.sh</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/main/bin/jvm.options</source>
      <outputDirectory>bin</outputDirectory>
    </file>
    <file>
      <source>src/main/plugins/README.txt</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>src/main/THIRD-PARTY.txt</source>
    </file>
  </files>

  <!-- With JSpecify, which no run needs, so that javac can compile a plugin against lib/ alone. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
  </dependencySets>
</assembly>
