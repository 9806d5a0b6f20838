import { windowTitle } from "./cells.ts";

interface Props {
  windows: string[];
  current: string;
  choose(name: string): void;
}

export function WindowSelect({ windows, current, choose }: Props) {
  if (windows.length < 2) return null;
  return (
    <select aria-label="Year or window" value={current} onChange={(event) => choose(event.currentTarget.value)}>
      {windows.map((name) => (
        <option key={name} value={name}>
          {windowTitle(name)}
        </option>
      ))}
    </select>
  );
}
