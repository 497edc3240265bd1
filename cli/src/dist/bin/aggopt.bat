@echo off
rem Starts aggopt. It reads these variables:
rem   JAVA_HOME       the Java to use, 17 or later; by default, the java on the PATH
rem   JAVA_OPTS       options for the JVM, such as -Xmx8g
rem   AGGOPT_PLUGINS  more folders of plugins, separated by semicolons
setlocal
set "AGGOPT_HOME=%~dp0.."
set "AGGOPT_JAVA=java"
if defined JAVA_HOME set "AGGOPT_JAVA=%JAVA_HOME%\bin\java"
"%AGGOPT_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData "-Daggopt.home=%AGGOPT_HOME%" %JAVA_OPTS% -jar "%AGGOPT_HOME%\lib\aggopt.jar" %*
exit /b %ERRORLEVEL%
