# Read by both shell launchers. It mends the locale, and sets $options to the JVM options that depend on the system.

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

# Large pages speed up the sweeps through a factor. Only a JVM for Linux knows the option, and it need not say
# that the system has them switched off.
if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    options="-XX:+UseTransparentHugePages -Xlog:pagesize=off $options"
fi
