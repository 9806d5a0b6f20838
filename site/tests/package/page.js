import { graunt } from "graunt";

document.querySelector("input").onchange = async ({ target }) => {
  const [file] = target.files;
  const { tables } = await graunt.run({ files: [{ name: file.name, bytes: await file.arrayBuffer() }] });
  document.querySelector("output").value = tables.totals.columns.find(({ name }) => name === "observed").values[0];
};
