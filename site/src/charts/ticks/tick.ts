export interface Tick {
  value: number;
  /** May hold several lines. */
  label: string;
}

/** No axis is offered many more ticks than this. */
export const MAX_TICKS = 40;
