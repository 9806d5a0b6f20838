// Fitting text into a width.

/** Gives the width of one line of text. */
export type Measure = (text: string) => number;

/** The size of a tick's label and the height of its lines, in CSS pixels. */
export const TICK_SIZE = 12;
export const TICK_LINE = 14;

let scratch: CanvasRenderingContext2D | undefined;

export function context(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const ctx = canvas.getContext("2d");
  if (!ctx) throw new Error("The browser has no room for another picture. Close some tabs and try again.");
  return ctx;
}

/** A context that is never shown, for measuring. */
function scratchContext(): CanvasRenderingContext2D {
  scratch ??= context(document.createElement("canvas"));
  return scratch;
}

export function measurer(font: string): Measure {
  const widths = new Map<string, number>();
  return (text) => {
    let width = widths.get(text);
    if (width === undefined) {
      const ctx = scratchContext();
      ctx.font = font;
      width = ctx.measureText(text).width;
      widths.set(text, width);
    }
    return width;
  };
}

/** The width of the widest line among some labels. */
export function widest(labels: string[], measure: Measure): number {
  return labels.flatMap((label) => label.split("\n")).reduce((most, line) => Math.max(most, measure(line)), 0);
}

/** Cuts text that is too wide, and ends it with an ellipsis. */
export function shorten(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  const letters = [...text].slice(0, Math.max(0, Math.ceil(width / 3)));
  const cut = () => `${letters.join("").trimEnd()}…`;
  while (letters.length > 0 && measure(cut()) > width) letters.pop();
  return cut();
}

/** Breaks text between words into at most so many lines. */
export function wrap(text: string, width: number, measure: Measure, most = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length >= most || (lines.length > 0 && measure(joined) <= width)) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, width, measure));
}
