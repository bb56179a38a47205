// The steps of a checkout. Each gives a result; none needs the transform.
import { err, ok } from "do-result";

export interface Line {
  readonly sku: string;
  readonly count: number;
}

const PRODUCTS = new Map([
  ["tea", { cents: 450, stock: 12 }],
  ["teapot", { cents: 2900, stock: 1 }],
]);

const COUPONS = new Map([["WELCOME", 10]]);

export function findProduct(sku: string) {
  const product = PRODUCTS.get(sku);
  return product ? ok(product) : err({ kind: "unknown product", sku });
}

export function percentOff(coupon: string) {
  const percent = COUPONS.get(coupon);
  return percent === undefined ? err({ kind: "bad coupon", coupon }) : ok(percent);
}

export async function reserve({ sku, count }: Line, stock: number) {
  return count <= stock ? ok() : err({ kind: "out of stock", sku, left: stock });
}

export async function charge(card: string, cents: number) {
  return card.startsWith("4") ? ok({ receipt: `R-${cents}` }) : err({ kind: "card declined" });
}
