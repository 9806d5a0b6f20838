/** Lets the browser paint and hear the user before long work goes on. */
export function nextTask(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}
