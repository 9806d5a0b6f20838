// Runs drawing jobs in slices, so that a result with many charts never holds up the page.

/** A slice has room for the charts of an ordinary result, so that they appear together, unless they are very slow. */
const SLICE_JOBS = 12;
const SLICE_MS = 30;
const LONGEST_SLICE_MS = 250;

const waiting = new Set<() => void>();
let running = false;

async function drain(): Promise<void> {
  running = true;
  await Promise.resolve();
  let [jobs, began] = [0, performance.now()];
  for (const job of waiting) {
    waiting.delete(job);
    try {
      job();
    } catch (error) {
      reportError(error); // The other charts are still drawn.
    }
    await Promise.resolve(); // uPlot paints in a microtask, which counts towards the slice.
    if (performance.now() - began < (++jobs < SLICE_JOBS ? LONGEST_SLICE_MS : SLICE_MS)) continue;
    await new Promise((resolve) => setTimeout(resolve));
    began = performance.now();
  }
  running = false;
}

/** Queues a job, and returns the function that withdraws it. */
export function enqueue(job: () => void): () => void {
  waiting.add(job);
  if (!running) void drain();
  return () => void waiting.delete(job);
}
