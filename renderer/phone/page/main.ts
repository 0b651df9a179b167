import { maySendAgain, Outbox, type Photo, type Stage } from './outbox';
import { wasReloadedWhilePicking, watchPickers } from './picker';

const UNDER_WAY: Stage[] = ['waiting', 'sending', 'interrupted'];

const rows = new Map<Photo, HTMLElement>();
const outbox = new Outbox((photo) => {
  showPhoto(photo);
  showSummary();
});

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
watchPickers((file) => void outbox.add(file));
addEventListener('beforeunload', (event) => {
  if (photosAt(...UNDER_WAY).length > 0 || outbox.photos.some(isOnlyHere)) event.preventDefault();
});
