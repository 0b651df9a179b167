const IS_OPEN = 'picker-is-open';

/** Hands over each file that is taken or chosen. */
export function watchPickers(onFile: (file: File, input: HTMLInputElement) => void): void {
  for (const input of document.querySelectorAll<HTMLInputElement>('input[type=file]')) {
    input.addEventListener('click', () => noteOpen(true));
    input.addEventListener('cancel', () => noteOpen(false));
    input.addEventListener('change', () => {
      noteOpen(false);
      Array.from(input.files ?? []).forEach((file) => onFile(file, input));
      input.value = '';
    });
  }
}

/** A phone that is short of memory drops the page while its camera is open, and the photo then reaches nobody. */
export function wasReloadedWhilePicking(): boolean {
  return noteOpen(false);
}

/** Returns what was noted before. */
function noteOpen(isOpen: boolean): boolean {
  try {
    const wasOpen = sessionStorage.getItem(IS_OPEN) === 'true';
    sessionStorage.setItem(IS_OPEN, String(isOpen));
    return wasOpen;
  } catch {
    return false;
  }
}
