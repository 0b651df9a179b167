import type { Database } from 'better-sqlite3';
import type { PageInfo } from '#shared/page/original';
import { recipeSchema } from '#shared/page/recipe';
import { plainText, type PageText } from '#shared/text/page-text';
import { tokenize } from '#shared/text/search';
import { editedText } from '../engine/ocr/edited-text';
import { addTrigger } from './triggers';

/** Carries a change of a page's typed words into its stored text and the search index, on undo and redo as well. */
export function followTypedWords(db: Database): void {
  db.function('edited_text', (words: string, recipe: string, info: string) =>
    JSON.stringify(
      editedText(JSON.parse(words) as PageText, recipeSchema.parse(JSON.parse(recipe)), JSON.parse(info) as PageInfo),
    ),
  );
  db.function('plain_text', (words: string) => plainText(JSON.parse(words) as PageText));
  db.function('search_tokens', (plain: string) => tokenize(plain).join(' '));
  addTrigger(
    db,
    'text_follows_typing',
    "UPDATE OF recipe ON main.pages WHEN new.recipe -> 'typedWords' IS NOT old.recipe -> 'typedWords'",
    'UPDATE page_texts SET words = edited_text(words, new.recipe, new.info) WHERE page_id = new.id',
    'UPDATE page_texts SET plain = plain_text(words) WHERE page_id = new.id',
    'DELETE FROM page_search WHERE rowid = new.id',
    'INSERT INTO page_search (rowid, tokens) SELECT page_id, search_tokens(plain) FROM page_texts WHERE page_id = new.id',
  );
}
