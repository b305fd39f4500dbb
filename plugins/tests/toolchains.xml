<toolchains>
  <toolchain>
    <type>jdk</type>
    <provides><version>25</version></provides>
    <configuration><jdkHome>${env.ABLEJ_JDK25}</jdkHome></configuration>
  </toolchain>
</toolchains>
