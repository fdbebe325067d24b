// Solves a problem with the types that openapi-typescript generates. In this folder:
//   npm install
//   npx openapi-typescript ../../../docs/openapi.json -o igwo.d.ts
//   npx tsc && node out/solve.js http://localhost:5080
// Set IGWO_KEY if the service has keys.
import createClient from "openapi-fetch";
import type { paths } from "./igwo.js";

// Lists come as CSV too. Naming the JSON types here spares each call from ruling that out.
const igwo = createClient<paths, "application/json" | "application/problem+json">({
  baseUrl: process.argv[2] ?? "http://localhost:5080",
  headers: { Authorization: `Bearer ${process.env.IGWO_KEY ?? ""}` },
});

// The can that holds 400 ml with the least metal.
const { data: job, error } = await igwo.POST("/v1/jobs", {
  params: { query: { wait: 60 } },
  body: {
    problem: {
      variables: [{ name: "r", min: 1, max: 10 }, { name: "h", min: 1, max: 30 }],
      minimize: "2*pi*r*(r + h)",
      constraints: ["h <= 4*r", { name: "capacity", formula: "pi*r^2*h >= 400" }],
    },
    runs: 5,
  },
});
if (job?.status !== "succeeded" || !job.result) {
  throw new Error(error?.detail ?? job?.error ?? job?.status);
}

const { objective, variables } = job.result.best;
const [area, r, h] = [objective, variables.r, variables.h].map(value => Number(value).toFixed(2));
const { data: runs } = await igwo.GET("/v1/jobs/{id}/runs", { params: { path: { id: job.id } } });
console.log(`area ${area} at r = ${r}, h = ${h}, by ${runs?.items.length} runs`);
