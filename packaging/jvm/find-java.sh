# shellcheck shell=sh
# Read by the launcher and by the C build, which supply fail. It sets $java, and a locale in which Java can name any file.

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "Java is missing${JAVA_HOME:+ from JAVA_HOME, which is $JAVA_HOME}; install version 17 or newer, or set JAVA_HOME"

# This flag starts no JVM.
java_version=$("$java" -fullversion 2>&1) || true
java_version=${java_version##*version \"}
java_version=${java_version%%\"*}
case $java_version in
    [1-9][.+-]* | 1[0-6][.+-]*) fail "$java is Java $java_version; install version 17 or newer, or set JAVA_HOME to one" ;;
esac

# Java reads file names and arguments as ASCII in the C locale, and also when any part of the locale is not installed,
# which makes `locale` complain.
case $(locale charmap 2>&1) in
    ANSI_X3.4-1968 | US-ASCII | *' '*)
        export LC_ALL=C.UTF-8
        if [ "$(locale charmap 2>&1)" != UTF-8 ]; then
            installed=$(locale -a 2> /dev/null | grep -i 'utf-*8$' | head -n 1) || true
            LC_ALL=${installed:-C.UTF-8}
        fi
        ;;
esac
