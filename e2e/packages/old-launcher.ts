/** What `npm start` of release 1.0 wrote on Windows, with the rig's Node as the one it found. */
export const LAUNCHER_OF_1_0 = String.raw`@echo off
setlocal DisableDelayedExpansion
set "node=node"
if exist "%LOCALAPPDATA%\Volta\bin\node.exe" set "node=%LOCALAPPDATA%\Volta\bin\node.exe"
if exist "%NVM_SYMLINK%\node.exe" set "node=%NVM_SYMLINK%\node.exe"
if exist "%ProgramFiles%\nodejs\node.exe" set "node=%ProgramFiles%\nodejs\node.exe"
if exist "C:\rig\rig.exe" set "node=C:\rig\rig.exe"
"%node%" "%~dp0host\native.js" %*
`.replaceAll('\n', '\r\n');
