@echo off
rem Runs gii. It needs Java 17 or later, from JAVA_HOME or the PATH. GII_JAVA_OPTS holds options for Java, such as -Xmx8g.
setlocal
set "GII_JAVA=java"
if defined JAVA_HOME set "GII_JAVA=%JAVA_HOME%\bin\java.exe"
"%GII_JAVA%" -XX:MaxRAMPercentage=70 -Xlog:disable %GII_JAVA_OPTS% -jar "%~dp0..\lib\gii.jar" %*
exit /b %ERRORLEVEL%
