@echo off
rem Runs gii. It needs Java 17 or later, from JAVA_HOME or the PATH. GII_JAVA_OPTS holds options for Java, such as -Xmx8g.
setlocal
set "GII_JAVA=java"
if defined JAVA_HOME set "GII_JAVA=%JAVA_HOME%\bin\java.exe"
set "GII_JAR=%~dp0..\lib\gii.jar"
set "GII_OPTIONS=-XX:MaxRAMPercentage=70 -Xlog:disable -Dsun.misc.unsafe.memory.access=allow"
if not defined SPARK_HOME goto local
for %%a in (%*) do if "%%~a"=="--spark" goto spark

:local
"%GII_JAVA%" %GII_OPTIONS% %GII_JAVA_OPTS% -jar "%GII_JAR%" %*
exit /b %ERRORLEVEL%

:spark
for %%p in (java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.util.calendar) do call :open %%p
"%GII_JAVA%" %GII_OPTIONS% --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %GII_JAVA_OPTS% -cp "%SPARK_HOME%\jars\*;%GII_JAR%" org.gii.cli.Main %*
exit /b %ERRORLEVEL%

:open
set "GII_OPTIONS=%GII_OPTIONS% --add-opens=java.base/%1=ALL-UNNAMED"
exit /b 0
