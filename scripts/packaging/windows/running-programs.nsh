; Upgrading and uninstalling while a browser is using the helper.

; A program that is running can be renamed, but not overwritten or deleted. It is left to finish its work under the
; other name, which the helper's launcher or the next upgrade deletes.
!macro ReplaceProgram name
  ClearErrors
  File "/oname=${name}.new" "${WORK}/${name}"
  ${If} ${Errors}
    !insertmacro Fail "${name} could not be written to $OUTDIR."
  ${EndIf}
  System::Call 'kernel32::GetTickCount() i.r0'
  Rename "$OUTDIR\${name}" "$OUTDIR\${name}.$0.old"
  ; A virus scanner may hold the new file for some seconds.
  ${For} $1 1 40
    ClearErrors
    Rename "$OUTDIR\${name}.new" "$OUTDIR\${name}"
    ${IfNot} ${Errors}
      ${Break}
    ${EndIf}
    Sleep 250
  ${Next}
  ${If} ${FileExists} "$OUTDIR\${name}.new"
    Rename "$OUTDIR\${name}.$0.old" "$OUTDIR\${name}"
    !insertmacro Fail "${name} could not be replaced. Close your browsers, then try again."
  ${EndIf}
  Delete "$OUTDIR\${name}.*.old"
!macroend

!define MAX_PROCESSES 16384
; PROCESS_TERMINATE, PROCESS_QUERY_LIMITED_INFORMATION and SYNCHRONIZE
!define PROCESS_RIGHTS 0x101001

; Ends the processes whose program is in our runtime folder. Someone else's node.exe is left alone.
Function un.EndOurPrograms
  StrCpy $R0 "$INSTDIR\runtime\"
  StrLen $R1 $R0
  IntOp $0 ${MAX_PROCESSES} * 4
  System::Alloc $0
  Pop $R2
  System::Call 'kernel32::K32EnumProcesses(p R2, i r0, *i 0 R3)'
  IntOp $R3 $R3 - 4
  ${ForEach} $R4 0 $R3 + 4
    IntPtrOp $0 $R2 + $R4
    System::Call '*$0(i .r1)'
    System::Call 'kernel32::OpenProcess(i ${PROCESS_RIGHTS}, i 0, i r1) p.r2'
    ${If} $2 P<> 0
      System::Call 'kernel32::QueryFullProcessImageNameW(p r2, i 0, w "" r3, *i ${NSIS_MAX_STRLEN})'
      StrCpy $3 $3 $R1
      ${If} $3 == $R0
        System::Call 'kernel32::TerminateProcess(p r2, i 0)'
        System::Call 'kernel32::WaitForSingleObject(p r2, i 5000)'
      ${EndIf}
      System::Call 'kernel32::CloseHandle(p r2)'
    ${EndIf}
  ${Next}
  System::Free $R2
  ; The launcher's cmd.exe ends a moment after its Node.
  Sleep 500
FunctionEnd
