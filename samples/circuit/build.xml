<project name="circuit" default="compile">
  <property name="ablejc" value="ablejc"/>
  <target name="compile">
    <mkdir dir="build"/>
    <javac srcdir="src/main/java" destdir="build" fork="true" executable="${ablejc}" includeantruntime="false"/>
  </target>
</project>
