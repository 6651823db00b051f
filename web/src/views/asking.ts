// The line under the output in which the user answers a program that is waiting for input.
import { byId } from "./dom";

const form = byId<HTMLFormElement>("asking");
const answer = byId<HTMLInputElement>("answer");

/** `onAnswer` gets a whole line, or nothing for the end of the input. */
export function setUpAsking(onAnswer: (line?: string) => void): void {
  form.onsubmit = (event) => {
    event.preventDefault();
    onAnswer(`${answer.value}\n`);
    answer.value = "";
  };
  byId("end-input").onclick = () => onAnswer();
}

export function showAsking(isWaiting: boolean): void {
  const isNew = isWaiting && form.hidden;
  form.hidden = !isWaiting;
  if (isNew) answer.focus();
}
