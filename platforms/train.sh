# shellcheck shell=sh
# Records where ablej spends its time, so that the compiler can optimise for that. `platforms/build`
# sources it.

# Runs an ablej that counts its branches on typical work. The arguments are that program and an
# empty folder.
run_typical_work() (
    program=$1
    work=$2
    for jdk25 in /usr/lib/jvm/*25*; do break; done
    export JAVA_HOME="${ABLEJ_JDK25:-$jdk25}"
    if [ ! -f "$JAVA_HOME/lib/src.zip" ]; then
        echo "$0: the profile needs a JDK 25 with its src.zip; ABLEJ_JDK25 may name one" >&2
        exit 2
    fi

    # Plain Java. `java.base` is left out, because the benchmark measures it.
    modules='java.desktop java.net.http java.xml jdk.compiler jdk.javadoc jdk.jshell'
    # shellcheck disable=SC2086 # Each word is a module.
    (cd "$work" && "$JAVA_HOME/bin/jar" xf "$JAVA_HOME/lib/src.zip" $modules)
    for module in $modules; do
        "$program" --all-features --source 25 check "$work/$module" 2>"$work/messages" ||
            { cat "$work/messages" >&2; exit 1; }
    done

    # Extensions, lower levels and mistakes. These programs are small, so each runs many times.
    # Some have errors on purpose, which is status 1.
    for source in samples/*.java extensions/*/tests/cases/*.java; do
        options=$(options_of "$source")
        for _ in $(seq 20); do
            # shellcheck disable=SC2086 # Each word is an option.
            "$program" $options translate "$source" >/dev/null 2>&1 || [ $? = 1 ]
        done
    done
)

# Merges the counts in a folder into the profile FILE. The arguments are the folder and FILE.
merge_profile() {
    # Only the LLVM that the compiler has is sure to read its counts.
    version=$(rustc -vV | sed -n 's/^LLVM version: //p')
    need_conda "llvm-tools-$version" "llvm-tools=$version"
    # shellcheck disable=SC2154 # tools.sh sets it.
    "$tools/llvm-tools-$version/bin/llvm-profdata" merge --output "$2" "$1"
}
