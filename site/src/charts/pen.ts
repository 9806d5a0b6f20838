/** The part of a canvas's context that charts are painted with. picture/svg.ts has another, which writes SVG. */
export interface Pen
  extends Pick<
    CanvasRenderingContext2D,
    | "fillStyle"
    | "strokeStyle"
    | "globalAlpha"
    | "lineWidth"
    | "lineJoin"
    | "font"
    | "textAlign"
    | "textBaseline"
    | "imageSmoothingEnabled"
    | "save"
    | "restore"
    | "translate"
    | "rotate"
    | "beginPath"
    | "closePath"
    | "moveTo"
    | "lineTo"
    | "rect"
    | "fillRect"
  > {
  /** Only whole circles. */
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  setLineDash(dash: number[]): void;
  fill(): void;
  stroke(): void;
  clip(): void;
  fillText(text: string, x: number, y: number): void;
  drawImage(image: HTMLCanvasElement, x: number, y: number): void;
}
