import type { Database } from 'better-sqlite3';
import { Answers } from './answers';
import { Documents } from './documents';
import { ReadFacts } from './facts';
import { Headings } from './headings';
import { History } from './history';
import { Imports } from './imports';
import { MirrorFiles } from './mirror-files';
import { Originals } from './originals';
import { Pages } from './pages';
import { Signatures } from './signatures';
import { Store } from './store';
import { Templates } from './templates';
import { Texts } from './texts';
import { Thumbnails } from './thumbnails';
import { Trash } from './trash';
import { WatchedFiles } from './watched-files';

/** Everything that a person has scanned, in one SQLite file. */
export class Library implements Disposable {
  readonly store: Store;
  readonly history: History;
  readonly originals: Originals;
  readonly documents: Documents;
  readonly pages: Pages;
  readonly thumbnails: Thumbnails;
  readonly facts: ReadFacts;
  readonly headings: Headings;
  readonly texts: Texts;
  readonly trash: Trash;
  readonly templates: Templates;
  readonly answers: Answers;
  readonly signatures: Signatures;
  readonly imports: Imports;
  readonly watchedFiles: WatchedFiles;
  readonly mirrorFiles: MirrorFiles;

  constructor(db: Database) {
    this.store = new Store(db);
    this.history = new History(this.store);
    this.originals = new Originals(this.store);
    this.documents = new Documents(this.store, this.history);
    this.pages = new Pages(this.store, this.history, this.documents);
    this.thumbnails = new Thumbnails(this.store);
    this.facts = new ReadFacts(this.store);
    this.headings = new Headings(this.documents);
    this.texts = new Texts(this.store);
    this.trash = new Trash(this.store, this.history, this.pages, this.originals);
    this.templates = new Templates(this.store, this.history, this.originals);
    this.answers = new Answers(this.store);
    this.signatures = new Signatures(this.store);
    this.imports = new Imports(this.store);
    this.watchedFiles = new WatchedFiles(this.store);
    this.mirrorFiles = new MirrorFiles(this.store);
  }

  [Symbol.dispose](): void {
    this.store.close();
  }
}
