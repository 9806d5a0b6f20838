// A pen that writes SVG. Words stay words, so that a drawing program can edit them.

import type { Pen } from "../pen.ts";

const ANCHORS: Partial<Record<CanvasTextAlign, string>> = { center: "middle", right: "end" };
/** From the middle of a line of type down to its baseline, in ems. Few drawing programs heed dominant-baseline. */
const MIDDLE_TO_BASELINE = 0.28;

const short = (value: number) => String(Math.round(value * 100) / 100);
const finite = (...values: number[]) => values.every(Number.isFinite);

/** Makes any text inert, and drops the characters that XML cannot hold. */
export function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function tag(name: string, attributes: Record<string, string | number | false | undefined>, end = "/>"): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return "";
    return ` ${key}="${typeof value === "number" ? short(value) : escapeXml(value)}"`;
  });
  return `<${name}${written.join("")}${end}`;
}

export class SvgPen implements Pen {
  fillStyle: Pen["fillStyle"] = "#000";
  strokeStyle: Pen["strokeStyle"] = "#000";
  globalAlpha = 1;
  lineWidth = 1;
  lineJoin: CanvasLineJoin = "miter";
  font = "10px sans-serif";
  textAlign: CanvasTextAlign = "left";
  textBaseline: CanvasTextBaseline = "middle";
  imageSmoothingEnabled = false;
  dash: number[] = [];
  path = "";
  /** The groups that were opened since the last save. */
  openGroups = 0;
  readonly #saved: object[] = [];
  readonly #parts: string[] = [];
  #clips = 0;

  /** The elements so far, one a line. */
  get markup(): string {
    return this.#parts.join("\n") + "</g>".repeat(this.openGroups);
  }

  save(): void {
    this.#saved.push({ ...this });
    this.openGroups = 0;
  }

  restore(): void {
    if (this.openGroups > 0) this.#parts.push("</g>".repeat(this.openGroups));
    Object.assign(this, this.#saved.pop(), { path: this.path });
  }

  translate(x: number, y: number): void {
    this.#group({ transform: `translate(${short(x)} ${short(y)})` });
  }

  rotate(radians: number): void {
    this.#group({ transform: `rotate(${short((radians * 180) / Math.PI)})` });
  }

  clip(): void {
    const id = `clip${++this.#clips}`;
    this.#parts.push(`<clipPath id="${id}">${tag("path", { d: this.path })}</clipPath>`);
    this.#group({ "clip-path": `url(#${id})` });
  }

  setLineDash(dash: number[]): void {
    this.dash = dash;
  }

  beginPath(): void {
    this.path = "";
  }

  closePath(): void {
    if (this.path) this.path += "Z";
  }

  // As on a canvas, a place that is not a number is passed over.
  moveTo(x: number, y: number): void {
    if (finite(x, y)) this.path += `M${short(x)} ${short(y)}`;
  }

  lineTo(x: number, y: number): void {
    if (finite(x, y)) this.path += `${this.path ? "L" : "M"}${short(x)} ${short(y)}`;
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (!finite(x, y, width, height)) return;
    this.path += `M${short(x)} ${short(y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
  }

  arc(x: number, y: number, radius: number): void {
    if (!finite(x, y, radius)) return;
    const half = (sign: number) => `a${short(radius)} ${short(radius)} 0 1 0 ${short(2 * sign * radius)} 0`;
    this.path += `M${short(x - radius)} ${short(y)}${half(1)}${half(-1)}`;
  }

  fill(): void {
    if (this.path) this.#parts.push(tag("path", { d: this.path, ...this.#fill() }));
  }

  stroke(): void {
    if (!this.path) return;
    const style = {
      fill: "none",
      stroke: String(this.strokeStyle),
      "stroke-width": this.lineWidth,
      "stroke-linejoin": this.lineJoin,
      "stroke-dasharray": this.dash.length > 0 && this.dash.join(" "),
      opacity: this.globalAlpha < 1 && this.globalAlpha,
    };
    this.#parts.push(tag("path", { d: this.path, ...style }));
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (finite(x, y, width, height)) this.#parts.push(tag("rect", { x, y, width, height, ...this.#fill() }));
  }

  fillText(text: string, x: number, y: number): void {
    if (!text || !finite(x, y)) return;
    const [, weight, size] = /^(\d00)? ?([\d.]+)px/.exec(this.font) ?? [];
    const attributes = {
      x,
      y: y + MIDDLE_TO_BASELINE * Number(size),
      "font-size": size,
      "font-weight": weight !== "400" && weight,
      "text-anchor": ANCHORS[this.textAlign],
      ...this.#fill(),
    };
    this.#parts.push(tag("text", attributes, `>${escapeXml(text)}</text>`));
  }

  drawImage(image: HTMLCanvasElement, x: number, y: number): void {
    const { width, height } = image;
    this.#parts.push(
      tag("image", { x, y, width, height, "image-rendering": "optimizeSpeed", href: image.toDataURL() }),
    );
  }

  #fill() {
    return { fill: String(this.fillStyle), opacity: this.globalAlpha < 1 && this.globalAlpha };
  }

  #group(attributes: Record<string, string>): void {
    this.#parts.push(tag("g", attributes, ">"));
    this.openGroups++;
  }
}

/** What a function traces, as a path's data. */
export function pathOf(trace: (pen: Pen) => void): string {
  const pen = new SvgPen();
  trace(pen);
  return pen.path;
}
