# Read by both shell launchers. It mends the locale, sets $options to the JVM options that depend on the system,
# and knows how to shorten the start.

# Java decodes file names by the locale, so under an ASCII one it cannot open a name with other letters.
# A locale that is named but not installed is an ASCII one too.
case $(locale charmap 2>/dev/null) in
    ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
esac

options=${SURFACEFLOW_JAVA_OPTS:-}
case "$options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;; # The JVM refuses two collectors.
    *) options="-XX:+UseParallelGC $options" ;;
esac

# Left alone, the young generation grows to a third of the heap, which trebles the memory of a large run and slows it.
# A heap that the user has sized may be too small for this bound, and bounds it anyway.
case "$options ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xm[xn]* | *-XX:Max*) ;;
    *) options="-XX:MaxNewSize=128m $options" ;;
esac

# Large pages speed up the sweeps through a factor. Only a JVM for Linux knows the option, and it need not say
# that the system has them switched off.
if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    options="-XX:+UseTransparentHugePages -Xlog:pagesize=off $options"
fi

# The jars run from the class path, since resolving them as modules would add a third to the start.
main=org.surfaceflow.cli.Main

# Usage: archive_classes JARS_FOLDER ARCHIVE
# Saves the classes that small runs load, ready parsed, which shortens every later start. Runs work without it.
# They read three formats, remesh, cut a neck, rebuild a hole that is too narrow, smooth, and run one mesh with fields.
# The archive is static, because a dynamic one leaves out picocli's old class files.
archive_classes() {
    trial=$2.trial
    mkdir -p "$trial" &&
        "$java" -cp "$1/*" $main convert shape:box,edge=0.5 "$trial/box.stl" &&
        "$java" -cp "$1/*" $main convert shape:dumbbell,vertices=600 "$trial/dumbbell.obj" &&
        "$java" -cp "$1/*" $main convert shape:torus,minor=0.99,vertices=400 "$trial/torus.ply" &&
        "$java" -XX:DumpLoadedClassList="$trial/classes" -cp "$1/*" $main \
            run "$trial/box.stl" "$trial/dumbbell.obj" "$trial/torus.ply" \
            --flow mcf --time 0.07 --edge-length 0.15 --out "$trial/runs" --force &&
        "$java" -XX:DumpLoadedClassList="$trial/more" -cp "$1/*" $main smooth "$trial/box.stl" "$trial/smooth.ply" &&
        "$java" -XX:DumpLoadedClassList="$trial/single" -cp "$1/*" $main \
            run "$trial/smooth.ply" --flow surface-diffusion --time 1e-3 --out "$trial/run" &&
        awk '{ sub(/ id: [0-9]+$/, "") } !seen[$0]++' \
            "$trial/classes" "$trial/more" "$trial/single" >"$trial/all" &&
        "$java" -Xshare:dump -XX:SharedClassListFile="$trial/all" -XX:SharedArchiveFile="$trial/archive" -cp "$1/*" &&
        mv "$trial/archive" "$2"
    rm -rf "$trial"
}
