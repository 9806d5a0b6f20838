/** Written by the build: the gzipped engine, in base 64. */
declare const engine: string;
export default engine;
