import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { facesIn, type Face } from './font-file';

/** What a document says of a font that it does not carry. */
export interface FontWish {
  name: string;
  bold: boolean;
  italic: boolean;
  monospaced: boolean;
  serif: boolean;
  /** As fonts for Chinese, Japanese and Korean are named: the same character has another shape in each. */
  region?: string;
}

const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i;
const SERIF_NAME = /(?<!sans-?)serif|times|roman|georgia|mincho|song|sun|ming|batang/i;

/** These have a sign for every character, and a letter for none. */
const PLACEHOLDER_NAME = /LastResort|Blank/i;

let installed: Face[] | undefined;

/** The installed font that has the most of these characters and, of those, is most like the wish. */
export function bestFace(wish: FontWish, characters: readonly string[]): Face | undefined {
  installed ??= fontFolders()
    .flatMap(fontFilesUnder)
    .flatMap(facesIn)
    .filter(({ name }) => !PLACEHOLDER_NAME.test(name));
  const ranked = installed
    .map((face) => ({ face, covered: characters.filter(face.has).length }))
    .filter(({ covered }) => covered > 0)
    .sort((a, b) => b.covered - a.covered || likeness(b.face, wish) - likeness(a.face, wish));
  return ranked.at(0)?.face;
}

/** "Times New Roman,Bold" and "TimesNewRomanPS-BoldMT" are of one family. */
export function familyOf(name: string): string {
  return name
    .replace(/^[A-Z]{6}\+|[,-].*| /g, '')
    .replace(/(PS)?(MT)?$/, '')
    .toLowerCase();
}

function likeness(face: Face, wish: FontWish): number {
  const mostImportantFirst = [
    familyOf(face.name) === familyOf(wish.name),
    wish.region !== undefined && familyOf(face.name).endsWith(wish.region),
    face.italic === wish.italic,
    face.bold === wish.bold,
    face.monospaced === wish.monospaced,
    SERIF_NAME.test(face.name) === wish.serif,
    // These have the widths of Arial, Times and Courier, which most documents are set in.
    /^(Liberation|Arimo|Tinos|Cousine|Arial|TimesNewRoman|CourierNew)(?!.*Narrow)/.test(face.name),
  ];
  return mostImportantFirst.reduce((score, holds) => 2 * score + Number(holds), 0);
}

function fontFolders(): string[] {
  const { WINDIR = 'C:/Windows', LOCALAPPDATA = homedir(), XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')];
  if (process.platform === 'darwin') return ['/System', '/', homedir()].map((root) => join(root, 'Library/Fonts'));
  const shares = ['/usr/share', '/usr/local/share', XDG_DATA_HOME || join(homedir(), '.local/share')];
  return [...shares.map((share) => join(share, 'fonts')), join(homedir(), '.fonts')];
}

function fontFilesUnder(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.flatMap((name) => (FONT_FILE.test(name) ? [join(folder, name)] : [])).sort();
  } catch {
    return [];
  }
}
