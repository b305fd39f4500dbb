<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>bookings</groupId><artifactId>bookings</artifactId><version>1</version></parent>
  <artifactId>store</artifactId>
  <dependencies>
    <dependency><groupId>bookings</groupId><artifactId>domain</artifactId><version>1</version></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.1.214</version></dependency>
  </dependencies>
</project>
