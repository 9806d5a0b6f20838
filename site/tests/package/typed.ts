import { GrauntError, graunt, type Result } from "graunt";

export const result: Promise<Result> = graunt.run({ files: [{ name: "a.csv", bytes: new Uint8Array() }] });
export const line = (error: unknown): number | undefined => (error instanceof GrauntError ? error.line : 0);
// @ts-expect-error A file is not its name.
graunt.run({ files: ["deaths.csv"] });
