import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { tempFolder } from './folders';

/** Arial's widths with Cyrillic, and Japanese. Windows and macOS always have such fonts, and Linux may have none. */
const FONTS = ['arimo/400Regular/Arimo_400Regular.ttf', 'sawarabi-gothic/400Regular/SawarabiGothic_400Regular.ttf'];

/** Installs them for this process and its children, where both Flatleaf and Poppler look for a user's fonts. */
export function installFonts() {
  const home = (process.env.XDG_DATA_HOME = tempFolder());
  for (const font of FONTS) cpSync(join('node_modules/@expo-google-fonts', font), join(home, 'fonts', basename(font)));
}
