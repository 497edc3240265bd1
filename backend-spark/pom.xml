<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.aggopt</groupId>
    <artifactId>aggopt</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>backend-spark</artifactId>
  <description>Runs the engine's shards on Apache Spark. The add-on is built in target/spark.</description>

  <properties>
    <module.name>org.aggopt.spark</module.name>
    <!-- It has no Java API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <add-on>${project.build.directory}/spark</add-on>
    <short-lived>-XX:VMOptionsFile=src/test/short-lived.options</short-lived>
  </properties>

  <!-- The host's libraries are excluded, so that Spark's own versions of them reach the add-on. -->
  <dependencies>
    <dependency>
      <groupId>org.aggopt</groupId>
      <artifactId>framework-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.aggopt</groupId>
      <artifactId>solvers</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.aggopt</groupId>
      <artifactId>data-io</artifactId>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.aggopt</groupId>
      <artifactId>cli</artifactId>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
      <exclusions>
        <!-- A third of the download, for the history server and the shuffle service. -->
        <exclusion>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${add-on}</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <configuration>
              <includeScope>provided</includeScope>
              <excludeGroupIds>org.aggopt,org.ejml</excludeGroupIds>
              <outputDirectory>${add-on}/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${short-lived}</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${short-lived}</argLine>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
    <finalName>aggopt-spark</finalName>
  </build>
</project>
