@echo off
rem Runs the installed command line.
rem JAVA_HOME chooses the JDK; SURFACEFLOW_JAVA_OPTS adds options to the JVM, such as -Xmx8g.
setlocal

for %%F in ("%~dp0..") do set "root=%%~fF"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"

rem The JVM refuses two collectors.
set "collector=-XX:+UseParallelGC"
set | findstr /r /i "^SURFACEFLOW_JAVA_OPTS=.*-XX:+Use.*GC ^JAVA_TOOL_OPTIONS=.*-XX:+Use.*GC ^JDK_JAVA_OPTIONS=.*-XX:+Use.*GC ^_JAVA_OPTIONS=.*-XX:+Use.*GC" >nul && set "collector="

"%java%" "@%root%\bin\jvm.options" "-Dsurfaceflow.plugins=%root%\plugins" %collector% %SURFACEFLOW_JAVA_OPTS% --module-path "%root%\lib" --module org.surfaceflow.cli/org.surfaceflow.cli.Main %*
exit /b %ERRORLEVEL%
