// The build gives this to the page's shim in place of a constant, so that one script serves both forms of the page.

/** The engine's file beside a hosted page, or null where the page itself holds the engine. */
export const ENGINE_FILE = document.querySelector<HTMLMetaElement>("meta[name=graunt-engine-file]")?.content ?? null;
