@echo off
rem Runs Rollcall from a release archive. The JVM's options are in the folder jvm.
rem No path is expanded between parentheses or outside quotes, since it may hold a bracket or an ampersand.
setlocal EnableExtensions DisableDelayedExpansion

set "root=%~dp0"
if not exist "%root%rollcall.jar" goto no_jar

if defined JAVA_HOME goto java_home
set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
goto check_java

:java_home
set "java=%JAVA_HOME:"=%\bin\java.exe"

:check_java
if not defined java goto no_java
if not exist "%java%" goto no_java

"%java%" -fullversion 2>&1 | findstr /r /c:"version .[1-9][.+-]" /c:"version .1[0-6][.+-]" >nul && goto old_java

rem The serial collector is the fastest here, but Java refuses to start with two.
set "collector=-XX:+UseSerialGC"
set | findstr /r /i /c:"^JAVA_TOOL_OPTIONS=.*+Use.*GC" /c:"^[JDK]*_JAVA_OPTIONS=.*+Use.*GC" /c:"^ROLLCALL_JAVA_OPTS=.*+Use.*GC" >nul && set "collector="

set "tuning="
if "%~1"=="run" set tuning="@%root%jvm\simulate.options"
if "%~1"=="watch" set tuning="@%root%jvm\simulate.options"
if "%~1"=="testbed" set tuning="@%root%jvm\simulate.options"
if "%~1"=="medium" set tuning="@%root%jvm\simulate.options"
if "%~1"=="sweep" set tuning="@%root%jvm\simulate.options"
if "%~1"=="reproduce" set tuning="@%root%jvm\simulate.options"
if "%~1"=="send" set tuning="@%root%jvm\files.options"
if "%~1"=="receive" set tuning="@%root%jvm\files.options"
if "%~1"=="station" set tuning="@%root%jvm\station.options"
if "%~1"=="decode" set tuning="@%root%jvm\captures.options"
if "%~1"=="encode" set tuning="@%root%jvm\captures.options"
if "%~1"=="check" set tuning="@%root%jvm\captures.options"
if "%~1"=="station" for %%a in (%*) do if "%%~a"=="--link" set tuning=

rem The dot keeps the root's last backslash from escaping the quote.
"%java%" "@%root%jvm\all.options" %collector% %tuning% "-Drollcall.root=%root%." %ROLLCALL_JAVA_OPTS% -jar "%root%rollcall.jar" %*
exit /b %ERRORLEVEL%

:no_jar
>&2 echo rollcall: rollcall.jar is missing; keep the launcher in the folder of the release archive
exit /b 1

:old_java
>&2 echo rollcall: this Java is too old; install version 17 or newer, or set JAVA_HOME to one
exit /b 1

:no_java
>&2 echo rollcall: Java is missing; install version 17 or newer, or set JAVA_HOME
exit /b 1
