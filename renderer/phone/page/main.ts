import { post, type Stage } from './outbox';

const stages: Stage[] = [];
const isUnderWay = (stage: Stage): boolean => stage !== 'arrived' && stage !== 'refused';

function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  within: ParentNode = document,
): HTMLElementTagNameMap[Tag] {
  return within.querySelector(tag) as HTMLElementTagNameMap[Tag];
}

function add(photo: File): void {
  const [index, url] = [stages.length, URL.createObjectURL(photo)];
  const row = part('li', document.importNode(part('template').content, true));
  part('img', row).src = url;
  part('strong', row).textContent = `Photo ${index + 1}`;
  // A photo that is taken from this page is not in the phone's gallery.
  Object.assign(part('a', row), { href: url, download: photo.name });
  part('ol').prepend(row);

  post(photo, (stage, detail) => {
    row.className = stages[index] = stage;
    part('span', row).textContent = detail;
    const count = `${stages.filter((other) => other === 'arrived').length} of ${stages.length} arrived.`;
    part('p').textContent = stages.some(isUnderWay) ? `${count} Keep this page open.` : count;
  });
}

for (const input of document.querySelectorAll('input')) {
  input.addEventListener('change', () => {
    Array.from(input.files ?? []).forEach(add);
    input.value = '';
  });
}

addEventListener('beforeunload', (event) => stages.some(isUnderWay) && event.preventDefault());
