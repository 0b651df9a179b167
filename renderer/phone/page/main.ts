import { maySendAgain, Outbox, type Photo, type Stage } from './outbox';
import { wasReloadedWhilePicking, watchPickers } from './picker';
import { awaitPage, deletePage, type SentPage } from './sent';

const UNDER_WAY: Stage[] = ['waiting', 'sending', 'interrupted'];

const rows = new Map<Photo, HTMLElement>();
/** What became of each photo that has arrived. Null while that is not known. */
const pages = new Map<Photo, SentPage | null>();
const outbox = new Outbox((photo) => {
  if (photo.stage === 'arrived' && !pages.has(photo)) void followPage(photo);
  showPhoto(photo);
  showSummary();
});
const [receipts, retaker] = ['#receipts', '#retake'].map((id) => part(id) as HTMLInputElement);
let retaken: Photo | undefined;

function part(selector: string, within: ParentNode = document): HTMLElement {
  return within.querySelector(selector) as HTMLElement;
}

function photosAt(...stages: Stage[]): Photo[] {
  return outbox.photos.filter(({ stage }) => stages.includes(stage));
}

function addRow(photo: Photo): HTMLElement {
  const row = part('li', document.importNode((part('template') as HTMLTemplateElement).content, true));
  rows.set(photo, row);
  part('strong', row).textContent = `Photo ${rows.size}`;
  part('img', row).onerror = () => part('img', row).removeAttribute('src');
  part('.again', row).onclick = () => outbox.sendAgain(photo);
  part('.remove', row).onclick = () => {
    if (!photo.content || confirm('This photo has not arrived, and may be in no gallery. Remove it?'))
      void outbox.remove(photo);
  };
  part('.retake', row).onclick = () => {
    retaken = photo;
    retaker.click();
  };
  part('.delete', row).onclick = async () => {
    if (await deletePage(photo.record.id)) await followPage(photo);
    else part('.flag', row).textContent = 'It was not deleted. Is the code still on the computer’s screen?';
  };
  part('.picture', row).onclick = () => part('.picture', row).classList.toggle('large');
  if (photo.record.begins === 'document') part('strong', row).textContent += ', new document';
  part('ol').prepend(row);
  return row;
}

function showPhoto(photo: Photo): void {
  const { record, content, stage, detail } = photo;
  const row = rows.get(photo) ?? addRow(photo);
  if (!outbox.photos.includes(photo)) return row.remove();
  const save = part('a', row) as HTMLAnchorElement;
  if (content && !save.href) {
    Object.assign(save, { href: URL.createObjectURL(content), download: record.name });
    part('img', row).setAttribute('src', save.href);
  }
  row.className = stage;
  part('span', row).textContent = detail;
  // A photo that is taken from this page is not in the phone's gallery.
  save.hidden = !content || stage === 'arrived';
  part('.again', row).hidden = !maySendAgain(photo);
  part('.remove', row).hidden = stage !== 'refused' && stage !== 'earlier';
  const page = pages.get(photo);
  part('.retake', row).hidden = part('.delete', row).hidden = page?.stage !== 'ready';
  if (!page) return;
  row.className = page.stage;
  part('span', row).textContent = describe(page);
  part('.flag', row).textContent = page.flag;
}

function describe({ stage, pages: count }: SentPage): string {
  if (stage === 'deleted') return 'In the computer’s trash';
  return count > 1 ? `Arrived as ${count} pages` : 'Arrived';
}

async function followPage(photo: Photo): Promise<void> {
  pages.set(photo, null);
  const replaced = outbox.photos.find(({ record }) => record.id === photo.record.replaces);
  if (replaced) void followPage(replaced);
  const page = await awaitPage(photo.record.id);
  pages.set(photo, page ?? null);
  showPhoto(photo);
  const row = rows.get(photo);
  if (row && page?.picture) part('img', row).setAttribute('src', URL.createObjectURL(page.picture));
}

function add(file: File, input: HTMLInputElement): Promise<void> {
  if (input === retaker) return outbox.add(file, { replaces: retaken?.record.id });
  const isNext = part('#next').getAttribute('aria-pressed') === 'true';
  setNext(false);
  return outbox.add(file, { begins: receipts.checked ? 'receipts' : isNext ? 'document' : undefined });
}

function setNext(isOn: boolean): void {
  part('#next').setAttribute('aria-pressed', String(isOn));
  part('#next').textContent = isOn ? 'The next photo begins one' : 'Next Document';
}

function showSummary(): void {
  const count = `${photosAt('arrived').length} of ${outbox.photos.length} arrived.`;
  part('#summary').textContent = photosAt(...UNDER_WAY).length > 0 ? `${count} Keep this page open.` : count;
  if (outbox.photos.some(isOnlyHere)) part('#unstored').hidden = false;
  const earlier = photosAt('earlier').length;
  part('#earlier').hidden = earlier === 0;
  part('#earlier p').textContent =
    `${earlier === 1 ? 'One photo from earlier is' : `${earlier} photos from earlier are`} still on this phone.`;
}

function isOnlyHere({ isUnstored = false, stage }: Photo): boolean {
  return isUnstored && stage !== 'arrived';
}

void outbox.restored.then((hasStorage) => (part('#unstored').hidden = hasStorage));
part('#lost').hidden = !wasReloadedWhilePicking();
part('#earlier button').onclick = () => photosAt('earlier').forEach((photo) => outbox.sendAgain(photo));
part('#next').onclick = () => setNext(part('#next').getAttribute('aria-pressed') !== 'true');
receipts.onchange = () => (part('#next').hidden = receipts.checked);
watchPickers((file, input) => void add(file, input));
addEventListener('beforeunload', (event) => {
  if (photosAt(...UNDER_WAY).length > 0 || outbox.photos.some(isOnlyHere)) event.preventDefault();
});
