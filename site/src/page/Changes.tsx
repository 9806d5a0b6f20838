import changes from "../../../engine/CHANGES.md" with { type: "text" };
import { Fold } from "./Fold.tsx";

/** The version, and what it changed. The file has a heading and a list, an item to a line. */
export function Changes() {
  const [heading, ...items] = changes.match(/(?<=^[#-] ).+/gm) ?? [];
  return (
    <Fold summary={heading}>
      <ul class="remarks">
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
    </Fold>
  );
}
