import type { Answer as Finding, Method } from "../../shim/types.ts";

const CLOSING_INTERVAL = /(\(95% [^()]*\)\.)$/;

interface Props {
  answer: Finding;
  method?: Method;
  /** Says why this is not yet the answer. */
  unfinished?: string;
  /** The answer is that of earlier settings, and the present ones have none. */
  outdated?: boolean;
}

export function Answer({ answer, method, unfinished, outdated }: Props) {
  const { subject, figure = "", detail } = answer;
  const [sentence = "", interval] = answer.sentence.split(CLOSING_INTERVAL);
  const at = figure ? sentence.indexOf(figure) : -1;
  return (
    <div class="answer">
      <h2 class="kicker">
        {subject && <span>{subject}</span>}
        <span>{method?.title}</span>
        {outdated && <b class="outdated">Out of date: this is from your earlier settings</b>}
        {unfinished && (
          <b class="updating" aria-hidden="true">
            {unfinished}
          </b>
        )}
      </h2>
      <p class="sentence">
        {at < 0 ? (
          sentence
        ) : (
          <>
            {sentence.slice(0, at)}
            <strong>{figure}</strong>
            {sentence.slice(at + figure.length)}
          </>
        )}
        {interval && <span class="interval">{interval}</span>}
      </p>
      {detail && <p class="detail">{detail}</p>}
    </div>
  );
}
