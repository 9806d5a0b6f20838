import type { Offer } from "../../shim/types.ts";
import { applyFix } from "../state/actions.ts";

/** What the engine works out only when it is asked to. Offers with no title stand in one row of buttons. */
export function Offers({ offers = [] }: { offers?: Offer[] }) {
  const plain = offers.filter(({ title }) => !title);
  return (
    <>
      {plain.length > 0 && (
        <div class="buttons">
          {plain.map(({ fix }) => (
            <button key={fix.label} type="button" class="small" onClick={() => applyFix(fix)}>
              {fix.label}
            </button>
          ))}
        </div>
      )}
      {offers
        .filter(({ title }) => title)
        .map(({ title, text, fix }) => (
          <section key={title} class="part on-request">
            <h2>{title}</h2>
            <p class="caption">{text}</p>
            <button type="button" class="primary" onClick={() => applyFix(fix)}>
              {fix.label}
            </button>
          </section>
        ))}
    </>
  );
}
