// Runs in the preview. The HTML comes from the server, which has escaped the grammar's text.
import type { FromPage, ToPage } from '../src/messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const input = find('#word') as HTMLInputElement;
const answer = find('#answer');
/** The grammar whose page, without errors, is on the screen. */
let whole: string | undefined;

function find(selector: string, root: ParentNode = document): HTMLElement {
  const element = root.querySelector<HTMLElement>(selector);
  if (!element) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

function parseWord(): void {
  if (input.value.trim() === '') {
    answer.replaceChildren();
  } else {
    extension.postMessage({ kind: 'parse', word: input.value });
  }
}

function showReport(html: string): void {
  const report = new DOMParser().parseFromString(html, 'text/html');
  const boxes = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('main .scrolls')];
  const scrolled = boxes().map((box) => box.scrollTop);
  document.documentElement.lang = report.documentElement.lang;
  find('#report-style').textContent = find('style', report).textContent;
  find('main').replaceWith(find('main', report));
  boxes().forEach((box, index) => (box.scrollTop = scrolled[index] ?? 0));
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'report') {
    // Sections would come and go at each half-typed line.
    const isStale = data.hasErrors && data.uri === whole;
    find('#stale').hidden = !isStale;
    if (!isStale) {
      whole = data.hasErrors ? undefined : data.uri;
      showReport(data.html);
      parseWord();
    }
  } else if (data.word !== input.value) {
    return;
  } else if (data.kind === 'word') {
    answer.innerHTML = data.html;
  } else {
    answer.textContent = data.reason;
  }
});

input.addEventListener('input', () => {
  window.scrollTo(0, 0);
  parseWord();
});

// Captured, so that VS Code does not also scroll to the line in the page.
document.addEventListener(
  'click',
  (event) => {
    const target = event.target as Element;
    const place = target.closest('a')?.getAttribute('href') ?? target.closest('.source li')?.id;
    const line = /^#?L(\d+)$/.exec(place ?? '')?.[1];
    if (line && document.getSelection()?.isCollapsed !== false) {
      event.preventDefault();
      event.stopPropagation();
      extension.postMessage({ kind: 'reveal', line: Number(line) });
    }
  },
  true,
);

extension.postMessage({ kind: 'ready' });
