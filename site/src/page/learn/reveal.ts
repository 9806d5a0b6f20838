// Brings a step's subject into the part of the window that the lesson's panel leaves free.

/** In CSS pixels: the room that is left around a row of controls, and above a plot. */
const MARGIN = 16;

/** Where a phone cannot show all of a chart, its title gives way to its first row of controls. */
export function reveal(subject: HTMLElement, panel: HTMLElement): void {
  subject.style.setProperty("--lesson-height", `${panel.offsetHeight}px`);
  subject.scrollIntoView();
  const plots = subject.querySelector(".chart-plots")?.getBoundingClientRect();
  const controls = subject.querySelector<HTMLElement>(".chart-player, .chart-controls > .field");
  if (!plots || !controls) return;
  const hidden = plots.bottom + controls.offsetHeight + MARGIN - panel.getBoundingClientRect().top;
  window.scrollBy(0, Math.max(0, Math.min(hidden, plots.top - MARGIN)));
}

/** Scrolls a wide table sideways as far as a column. */
export function revealColumn(subject: HTMLElement, column: string): void {
  const heading = subject.querySelector(`[data-column="${column}"]`);
  const scroller = heading?.closest(".scroller");
  if (!heading || !scroller) return;
  scroller.scrollLeft += Math.max(
    0,
    heading.getBoundingClientRect().right - scroller.getBoundingClientRect().right + MARGIN,
  );
}
