import type { Engine, MarcRecord } from "comarc-rules";
import { type Binding, bindForm } from "comarc-rules/form";
import "comarc-rules/form.css";

export function edit(
  form: HTMLFormElement,
  engine: Engine,
  record: MarcRecord,
  save: (whole: MarcRecord) => void,
): Binding {
  const binding = bindForm(form, engine, { record, validity: true });
  form.onsubmit = (event) => {
    event.preventDefault();
    save(binding.record);
  };
  return binding;
}
