@echo off
rem Runs the installed command line.
rem JAVA_HOME chooses the JDK; SURFACEFLOW_JAVA_OPTS adds options to the JVM, such as -Xmx8g.
setlocal

for %%F in ("%~dp0..") do set "root=%%~fF"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"

rem The JVM refuses two collectors.
set given=.%SURFACEFLOW_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%.
set given=%given:"=%
set "rest=%given:+UseSerialGC=%"
set "rest=%rest:+UseParallelGC=%"
set "rest=%rest:+UseG1GC=%"
set "rest=%rest:+UseZGC=%"
set "rest=%rest:+UseShenandoahGC=%"
set "rest=%rest:+UseEpsilonGC=%"
set "collector="
if "%rest%"=="%given%" set "collector=-XX:+UseParallelGC"

"%java%" "@%root%\bin\jvm.options" "-Dsurfaceflow.plugins=%root%\plugins" %collector% %SURFACEFLOW_JAVA_OPTS% -cp "%root%\lib\*" org.surfaceflow.cli.Main %*
exit /b %ERRORLEVEL%
