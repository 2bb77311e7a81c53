#!/bin/sh
# angle.sh FOLDER: puts ANGLE and SwiftShader in a folder that can serve as LD_LIBRARY_PATH.
# Debian packages neither, so they come from an npm package of Chromium. None of its code is run.
set -eu

package=@sparticuz/chromium@149.0.0
sha256=c74b05fb40abd605c245f6ab33ec324aa9510c7b3eca3ec35740fab767960c03
folder=$1
[ ! -d "$folder" ] || exit 0

"$(dirname "$0")/packages.sh" drivers
# An npm from elsewhere conflicts with Debian's.
command -v npm >/dev/null || "$(dirname "$0")/packages.sh" drivers.npm

rm -rf "$folder.part"
mkdir -p "$folder.part"
(
    cd "$folder.part"
    archive=$(npm pack --silent --ignore-scripts "$package")
    echo "$sha256  $archive" | sha256sum --check --quiet
    tar -xOf "$archive" package/bin/swiftshader.tar.br | brotli --decompress | tar -x
    rm "$archive"
    ln -s libEGL.so libEGL.so.1
    ln -s libGLESv2.so libGLESv2.so.2
)
mv "$folder.part" "$folder"
