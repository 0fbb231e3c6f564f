// Control characters can move the cursor or start an escape sequence, and bidirectional ones
// reorder what is shown.
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Someone else's text as one line that a terminal shows and does not obey. Lengths are kept. */
export function printable(text: string): string {
  return text.replaceAll(UNPRINTABLE, (character) => (character === "\t" ? " " : "\ufffd"));
}
