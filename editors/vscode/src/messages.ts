// What the preview's page and the extension tell each other.

export type ToPage =
  | { kind: 'report'; uri: string; html: string; hasErrors: boolean }
  | { kind: 'word'; word: string; html: string }
  | { kind: 'refusal'; word: string; reason: string };

export type FromPage =
  { kind: 'ready' } | { kind: 'parse'; word: string } | { kind: 'reveal'; line: number };
