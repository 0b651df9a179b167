import type { Database } from 'better-sqlite3';
import { Answers } from './answers';
import { Documents } from './documents';
import { History } from './history';
import { Imports } from './imports';
import { Names } from './names';
import { Originals } from './originals';
import { Pages } from './pages';
import { Store } from './store';
import { Templates } from './templates';
import { Texts } from './texts';
import { Thumbnails } from './thumbnails';
import { Trash } from './trash';

/** Everything that a person has scanned, in one SQLite file. */
export class Library implements Disposable {
  readonly store: Store;
  readonly history: History;
  readonly originals: Originals;
  readonly documents: Documents;
  readonly pages: Pages;
  readonly thumbnails: Thumbnails;
  readonly names: Names;
  readonly texts: Texts;
  readonly trash: Trash;
  readonly templates: Templates;
  readonly answers: Answers;
  readonly imports: Imports;

  constructor(db: Database) {
    this.store = new Store(db);
    this.history = new History(this.store);
    this.originals = new Originals(this.store);
    this.documents = new Documents(this.store, this.history);
    this.pages = new Pages(this.store, this.history, this.documents);
    this.thumbnails = new Thumbnails(this.store);
    this.names = new Names(this.store);
    this.texts = new Texts(this.store, this.names);
    this.trash = new Trash(this.store, this.history, this.pages, this.originals);
    this.templates = new Templates(this.store, this.history, this.originals);
    this.answers = new Answers(this.store);
    this.imports = new Imports(this.store);
  }

  [Symbol.dispose](): void {
    this.store.close();
  }
}
