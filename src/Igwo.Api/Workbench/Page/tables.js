// Tables from files, and how the service reads each table of the form.
import { find, findAll } from "./dom.js";
import { addRow, readRows } from "./rows.js";
import { read } from "./service.js";

const lastRead = new WeakMap();

export function freeTableName() {
  const taken = findAll("[data-rows=table] [name=name]").map(field => field.value.trim());
  let name = "data";
  for (let count = 2; taken.includes(name); count++) name = `data${count}`;
  return name;
}

// The service decodes the file, so that workbooks and code pages are read as in any request.
export async function addFile(file) {
  const name = freeTableName();
  const body = new FormData();
  body.append("request", "{}");
  body.append(name, file);
  const { tables } = await read("v1/tables/check", body).catch(failure => {
    throw new Error(`${file.name}: ${failure.message}`);
  });
  addRow("table", { name, value: tables[name].table });
}

// A table with a fault gets no words here: the check of the whole request shows it.
export async function describeTables() {
  for (const { row, entry: { name, value } } of readRows("table")) {
    const body = JSON.stringify({ tables: { [name]: value } });
    if (lastRead.get(row) === body) continue;

    lastRead.set(row, body);
    const table = value && (await read("v1/tables/check", body).catch(() => null))?.tables[name];
    if (lastRead.get(row) !== body) continue;
    find("output", row).textContent = table ? `${table.rows} rows of ${table.columns.join(", ")}. ${table.warnings.join(" ")}` : "";
  }
}
