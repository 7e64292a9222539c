; The Windows installer. installer.ts gathers its files in WORK and defines the other values.
Target amd64-unicode
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS Win10

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include running-programs.nsh

!define APP_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Tunekeep"
; The helper's launcher finds Node by this path, so it cannot be chosen.
!define FOLDER "$LOCALAPPDATA\Programs\Tunekeep"
!define COMMAND '"$INSTDIR\runtime\bin\node.exe" "$INSTDIR\host\cli.js"'
!define WELCOME_PAGE "$INSTDIR\welcome\index.html"

Name "Tunekeep"
OutFile "${OUTPUT}"
BrandingText "Tunekeep ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Tunekeep"
VIAddVersionKey FileDescription "Tunekeep installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "See THIRD-PARTY-NOTICES.txt"

!define MUI_ICON "${WORK}/files/tunekeep.ico"
!define MUI_UNICON "${WORK}/files/tunekeep.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${WORK}/side.bmp"
!define MUI_WELCOMEFINISHPAGE_BITMAP_STRETCH AspectFitHeight
!define MUI_WELCOMEPAGE_TITLE "Install Tunekeep"
!define MUI_WELCOMEPAGE_TEXT "Tunekeep puts a button under YouTube videos that saves their sound as a tagged MP3 in your Music folder.$\r$\n$\r$\nIt is installed for you alone, and needs no administrator.$\r$\n$\r$\nIf you have it already, your settings are kept. Your browser can stay open."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "One step is left"
!define MUI_FINISHPAGE_TEXT "Tunekeep is installed, and its helper answers.$\r$\n$\r$\nNow add it to your browser. A page with pictures shows how. It is also in the Start menu, under Tunekeep."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Show me how"
!define MUI_FINISHPAGE_RUN_FUNCTION ShowWelcomePage
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Tunekeep will be removed. Your music, settings and followed lists stay. Afterwards, remove the extension in your browser too."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro Fail text
  MessageBox MB_ICONSTOP "${text}" /SD IDOK
  SetErrorLevel 1
  Abort
!macroend

; One plain sentence above the progress bar. File names go only to the details.
!macro Status text
  SetDetailsPrint both
  DetailPrint "${text}"
  SetDetailsPrint listonly
!macroend

; So that terminals opened from now on see the new PATH.
!macro AnnouncePath
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=500
!macroend

Function .onInit
  ${IfNot} ${AtLeastWin10}
    !insertmacro Fail "Tunekeep needs Windows 10 or later."
  ${EndIf}
  StrCpy $INSTDIR "${FOLDER}"
FunctionEnd

Function ShowWelcomePage
  ExecShell open "${WELCOME_PAGE}"
FunctionEnd

Section
  !insertmacro Status "Copying files"
  ; Browsers run a copy of these, so they are not in use.
  RMDir /r "$INSTDIR\host"
  RMDir /r "$INSTDIR\extension"
  SetOutPath "$INSTDIR\runtime\bin"
  !insertmacro ReplaceProgram node.exe
  !insertmacro ReplaceProgram ffmpeg.exe
  SetOutPath "$INSTDIR"
  ClearErrors
  File /r "${WORK}/files/*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  ${If} ${Errors}
    !insertmacro Fail "Tunekeep's files could not be written to $INSTDIR."
  ${EndIf}

  CreateShortcut "$SMPROGRAMS\Tunekeep.lnk" "${WELCOME_PAGE}" "" "$INSTDIR\tunekeep.ico" 0 SW_SHOWNORMAL "" "Add Tunekeep to your browser"
  WriteRegStr HKCU "${APP_KEY}" DisplayName "Tunekeep"
  WriteRegStr HKCU "${APP_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APP_KEY}" DisplayIcon "$INSTDIR\tunekeep.ico"
  WriteRegStr HKCU "${APP_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${APP_KEY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${APP_KEY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${APP_KEY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${APP_KEY}" NoModify 1
  WriteRegDWORD HKCU "${APP_KEY}" NoRepair 1

  !insertmacro Status "Setting up your browsers, and checking that the helper answers"
  nsExec::ExecToStack '${COMMAND} install'
  Pop $0
  Pop $1
  ${If} $0 != 0
    !insertmacro Fail "Tunekeep could not be set up ($0).$\r$\n$\r$\n$1"
  ${EndIf}
  !insertmacro AnnouncePath
SectionEnd

Function un.onInit
  StrCpy $INSTDIR "${FOLDER}"
FunctionEnd

; Only what we wrote is named, in case someone keeps music in this folder.
Section Uninstall
  !insertmacro Status "Removing Tunekeep"
  SetOutPath "$TEMP"
  ; First, so that a browser cannot start the helper again.
  nsExec::Exec '${COMMAND} uninstall'
  Pop $0
  Call un.EndOurPrograms
  RMDir /r "$INSTDIR\runtime"
  RMDir /r "$INSTDIR\host"
  RMDir /r "$INSTDIR\extension"
  RMDir /r "$INSTDIR\welcome"
  Delete "$INSTDIR\tunekeep.cmd"
  Delete "$INSTDIR\tunekeep.ico"
  Delete "$INSTDIR\THIRD-PARTY-NOTICES.txt"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  ; The helper's working folder, which could not go while it ran.
  RMDir "$LOCALAPPDATA\Tunekeep\app"
  Delete "$SMPROGRAMS\Tunekeep.lnk"
  !insertmacro AnnouncePath
  !insertmacro Status "Tunekeep is removed. Your music is untouched."
  DeleteRegKey HKCU "${APP_KEY}"
SectionEnd
