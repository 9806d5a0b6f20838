// The row of views, after the ARIA tabs pattern.

export interface Tab {
  name: string;
  title: string;
}

interface Props {
  tabs: Tab[];
  current: string;
  choose(name: string): void;
}

export const PANEL_ID = "view";
export const tabId = (name: string) => `view-${name}`;

export function ViewTabs({ tabs, current, choose }: Props) {
  const onKeyDown = (event: KeyboardEvent) => {
    const at = tabs.findIndex(({ name }) => name === current);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const next = to === undefined ? undefined : tabs.at(to);
    if (!next || event.altKey || event.metaKey) return;
    event.preventDefault();
    choose(next.name);
    document.getElementById(tabId(next.name))?.focus();
  };
  return (
    <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map(({ name, title }) => (
        <button
          key={name}
          id={tabId(name)}
          type="button"
          role="tab"
          data-view={name}
          aria-selected={name === current}
          aria-controls={PANEL_ID}
          tabIndex={name === current ? 0 : -1}
          onClick={() => choose(name)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
