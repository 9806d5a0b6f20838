interface Props {
  names: string[];
  current: number;
  label: string;
  choose(index: number): void;
}

/** More views, or longer names, than fit a row of buttons go into a list. */
const MAX_BUTTONS = 7;
const MAX_LETTERS = 70;

export function ViewSwitch({ names, current, label, choose }: Props) {
  if (names.length < 2) return null;
  if (names.length > MAX_BUTTONS || names.join("").length > MAX_LETTERS) {
    return (
      <select
        class="chart-view-list"
        aria-label={label}
        value={current}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {names.map((name, i) => (
          <option key={i} value={i}>
            {name}
          </option>
        ))}
      </select>
    );
  }
  return (
    <fieldset class="chart-views" aria-label={label}>
      {names.map((name, i) => (
        <button key={i} type="button" aria-pressed={i === current} onClick={() => choose(i)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}
