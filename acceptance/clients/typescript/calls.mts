// Calls the service through openapi-fetch and the generated types, and prints what it read.
import createClient from "openapi-fetch";
import type { paths } from "./aftertax.js";

const client = createClient<paths>({ baseUrl: process.argv[2] });
const firm = { unlevered_rate: 0.08, cost_of_debt: 0.06, debt_to_value: 0.3, risk_free_rate: 0.04 };

const single = await client.POST("/v1/discount-rate", { body: { ...firm, tax_rate: 0.3 } });
const wacc: number = single.data!.results.wacc;

const cases = [
  { ...firm, id: "good", tax_rate: 0.3 },
  { ...firm, id: "bad", tax_rate: 30 },
];
const batch = (await client.POST("/v1/discount-rate/batch", { body: { cases } })).data!;
const [good, bad] = batch.cases;

const problem = (await client.POST("/v1/discount-rate", { body: { ...firm, tax_rate: 30 } })).error!;

const steps = [
  { id: "rates", discount_rate: { ...firm, tax_rate: 0.3 } },
  { id: "plant", npv: { cash_flows: [-100, 121] } },
];
const links = [{ source: "rates.wacc", target: "plant.discount_rate" }];
const chained = (await client.POST("/v1/chain", { body: { steps, links } })).data!;

// @ts-expect-error The types know that the tax rate is needed,
await client.POST("/v1/discount-rate", { body: firm });
// @ts-expect-error and which results there are.
single.data!.results.marginal_beta;

console.log(
  JSON.stringify({
    wacc,
    batch: [batch.failed, good.results?.wacc, bad.id, bad.error?.code],
    chain: [chained.results["plant.npv"], chained.steps[1].npv?.results.irr],
    problem: [problem.status, problem.code, problem.errors[0].field],
  }),
);
