<?xml version="1.0" encoding="UTF-8"?>
<!-- What it takes to run: bin, lib and plugins, as a folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>program</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>aggopt.jar</destName>
    </file>
    <file>
      <source>../highs/src/main/resources/META-INF/licenses/HiGHS.txt</source>
      <outputDirectory>lib/licenses</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>src/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
  </dependencySets>

  <!-- Each domain is a folder of jars, with its own copy of the libraries that it uses. -->
  <moduleSets>
    <moduleSet>
      <useAllReactorProjects>true</useAllReactorProjects>
      <includes>
        <include>org.aggopt:domain-*</include>
      </includes>
      <binaries>
        <outputDirectory>plugins/${module.artifactId}</outputDirectory>
        <unpack>false</unpack>
        <includeDependencies>false</includeDependencies>
      </binaries>
      <sources>
        <outputDirectoryMapping>plugins/${module.artifactId}</outputDirectoryMapping>
        <fileSets>
          <fileSet>
            <directory>${build.folder}/libraries</directory>
            <outputDirectory>.</outputDirectory>
          </fileSet>
        </fileSets>
      </sources>
    </moduleSet>
  </moduleSets>
</assembly>
