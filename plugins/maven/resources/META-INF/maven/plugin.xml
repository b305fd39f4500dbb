<plugin>
  <name>ablej</name>
  <description>Translates sources for javac. It has no goals, and needs extensions set to true.</description>
  <groupId>ablej</groupId>
  <artifactId>ablej-maven-plugin</artifactId>
  <version>@VERSION@</version>
  <goalPrefix>ablej</goalPrefix>
  <mojos/>
</plugin>
