; Lists Flatleaf under "Open with". electron-builder's own file associations would make it the default program.

!define FLATLEAF_TYPE "Flatleaf.Page"

!macro forEachExtension ACTION
  !insertmacro ${ACTION} jpg
  !insertmacro ${ACTION} jpeg
  !insertmacro ${ACTION} png
  !insertmacro ${ACTION} webp
  !insertmacro ${ACTION} avif
  !insertmacro ${ACTION} heic
  !insertmacro ${ACTION} gif
  !insertmacro ${ACTION} bmp
  !insertmacro ${ACTION} tif
  !insertmacro ${ACTION} tiff
  !insertmacro ${ACTION} pdf
!macroend

!macro offerFor EXTENSION
  WriteRegStr SHCTX "Software\Classes\.${EXTENSION}\OpenWithProgids" "${FLATLEAF_TYPE}" ""
!macroend

!macro withdrawFor EXTENSION
  DeleteRegValue SHCTX "Software\Classes\.${EXTENSION}\OpenWithProgids" "${FLATLEAF_TYPE}"
!macroend

!macro customInstall
  WriteRegStr SHCTX "Software\Classes\${FLATLEAF_TYPE}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachExtension offerFor
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "Software\Classes\${FLATLEAF_TYPE}"
  !insertmacro forEachExtension withdrawFor
!macroend
