appId: app.flatleaf.scanner
productName: Flatleaf
icon: resources/icons/icon.png
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: resources/packaging
publish: null

# better-sqlite3 ships N-API prebuilds, and everything else is WASM.
npmRebuild: false
electronLanguages: [en, en-US]

files:
  - out/{main,preload,renderer}/**
  - '!out/main/{cli,api}.js'
  - resources/**
  - '!resources/packaging'
  # The app loads these packages and no others. The rest serve the command or a browser.
  - '!**/node_modules/!(@hyzyla|@techstark|@tesseract.js-data|better-sqlite3|libheif-js|onnxruntime-common|onnxruntime-web|tesseract.js-core|wasm-vips|zxing-wasm)/**'
  # Each of these holds several builds, of which Flatleaf loads one.
  - '!**/node_modules/tesseract.js-core/tesseract-core!(-simd-lstm.js|-simd-lstm.wasm)'
  - '!**/node_modules/@tesseract.js-data/*/4.0.0/**'
  - '!**/node_modules/@hyzyla/pdfium/dist/!(index.esm.js|pdfium.wasm)'
  - '!**/node_modules/libheif-js/{libheif/**,libheif-wasm/libheif-bundle.*}'
  - '!**/node_modules/onnxruntime-web/{docs,lib}/**'
  - '!**/node_modules/onnxruntime-web/dist/!(ort.node.min.mjs|ort-wasm-simd-threaded.mjs|ort-wasm-simd-threaded.wasm)'
  - '!**/node_modules/wasm-vips/lib/{vips-jxl.wasm,vips-resvg.wasm,vips.js,vips-es6.js}'
  - '!**/node_modules/zxing-wasm/dist/{cjs,iife,miniprogram,reader,writer}/**'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
  - '!**/node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)'
  - '!**/node_modules/**/*.{map,ts,cts,mts}'

# Native code cannot be loaded from an archive, and the LGPL libraries must stay replaceable.
asarUnpack:
  - '**/*.node'
  - '**/node_modules/{wasm-vips,libheif-js}/**'

extraResources:
  - LICENSE
  - README.md
  - { from: out/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  executableName: flatleaf
  # The menu entry takes its name from `desktopName` in package.json, by which a desktop matches the window to it.
  syncDesktopName: true
  category: Graphics;Scanning;OCR
  synopsis: Offline document scanner
  maintainer: The Flatleaf authors
  mimeTypes:
    [image/jpeg, image/png, image/webp, image/avif, image/heic, image/gif, image/bmp, image/tiff, application/pdf]
# Without a list, the menu entry would pass --no-sandbox.
appImage:
  executableArgs: []

# Flatleaf is offered under "Open with", and takes over no file type.
win:
  target: nsis
nsis:
  include: resources/packaging/open-with.nsh

mac:
  target: { target: dmg, arch: [arm64, x64] }
  category: public.app-category.productivity
  hardenedRuntime: true
  entitlements: resources/packaging/entitlements.mac.plist
  entitlementsInherit: resources/packaging/entitlements.mac.plist
  extendInfo:
    NSLocalNetworkUsageDescription: Flatleaf reaches your scanner, and takes photos from your phone, when you ask it to.
    NSBonjourServices: [_uscan._tcp, _uscans._tcp]
    NSCameraUsageDescription: Flatleaf uses the camera to scan your pages. The pictures never leave this computer.
  fileAssociations:
    - { name: Picture, ext: [jpg, jpeg, png, webp, avif, heic, gif, bmp, tif, tiff], role: Viewer, rank: Alternate }
    - { name: PDF document, ext: pdf, role: Viewer, rank: Alternate }
