# shellcheck shell=sh disable=SC2154,SC2164
# The part of platforms/test that runs under Wine. That script sets `-e`, and the variables.

need_debian wine wine64 gcc-mingw-w64-x86-64-win32
need_conda windows-jdk --platform win-64 openjdk=17

export WINEPREFIX="$tools/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
prng=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -e "$prng" ]; then
    wineboot --init 2>/dev/null
    [ -e "$prng" ] || x86_64-w64-mingw32-gcc -shared -o "$prng" "$root/platforms/process_prng.c"
fi

# Wine's drive Z is the root. Only Windows' programs get Windows' JDK.
windows() {
    program=$executables/windows-x86_64/$1.exe
    shift
    JAVA_HOME="Z:$tools/windows-jdk/Library/lib/jvm" wine "$program" "$@"
}

run_samples windows ablej

mkdir -p "$work/my shop/src/shop" "$work/my shop/lib" "$work/library/tax"
cd "$work/library"
echo 'package tax; public class Rate { public static int percent() { return 20; } }' >tax/Rate.java
echo 'package tax; public class Free { public static complex none() { return 0; } }' >tax/Free.jext
javac -d . tax/Rate.java
jar cf rate.jar tax/Rate.class
jar cf "../my shop/lib/sources.jar" tax/Free.jext
echo "Class-Path: file:/Z:$PWD/rate.jar" >manifest
jar cfm "../my shop/lib/pointer.jar" manifest

cd "$work/my shop"
printf 'features = ["complex"]\nclasspath = ["lib/pointer.jar"]\nsourcepath = ["src", "lib/sources.jar"]\n' >ablej.toml
printf '%s\r\n' 'package shop;' 'public class Till {' '    public static void main(String[] none) {' \
    '        complex total = tax.Free.none() + tax.Rate.percent();' \
    '        System.out.println(total);' '    }' '}' >src/shop/Till.java

windows ablejc -d classes 'src\shop\*.java'
java -cp "classes:$work/library/rate.jar" shop.Till | expect 20.0+0.0i
echo "ok: ablejc, with a wildcard, paths from ablej.toml, a source in a jar and a manifest's URL"

echo 'package shop; class Old { complex z; int year = new java.util.Date().getYear(); }' >Old.java
windows ablejc -Xlint:deprecation -d classes Old.java 2>&1 | expect 'class Old { complex z;'
rm Old.java
echo "ok: javac's messages quote the user's lines"

windows ablej eject src -d plain >/dev/null 2>&1
expect 'import ablej.runtime.Complex;' <plain/shop/Till.java
rm -r plain
echo "ok: eject"

python3 "$root/platforms/serve_on_windows.py" "$executables/windows-x86_64/ablej.exe" \
    "Z:$tools/windows-jdk/Library/lib/jvm"
echo "ok: the server"

# Wine turns SIGINT into Ctrl-C.
cat >Wait.java <<'END'
public class Wait {
    public static void main(String[] none) throws Exception {
        System.out.println(System.getProperty("java.class.path").split(";")[0]);
        Thread.sleep(600000);
    }
}
END
JAVA_HOME="Z:$tools/windows-jdk/Library/lib/jvm" python3 "$root/platforms/interrupt_on_windows.py" \
    "$executables/windows-x86_64/ablej.exe"
echo "ok: run, and Ctrl-C leaves no temporary folder"
