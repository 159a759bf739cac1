<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rollcall</groupId>
    <artifactId>rollcall-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>firmware-mac</artifactId>
  <description>The 802.11 codec, DCF and the multicast protocols: what would be flashed.</description>

  <dependencies>
    <dependency>
      <groupId>org.rollcall</groupId>
      <artifactId>radio-hal</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
