<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>bookings</groupId><artifactId>bookings</artifactId><version>1</version></parent>
  <artifactId>domain</artifactId>
</project>
