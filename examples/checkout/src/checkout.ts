import { err, ok, unwrapOrReturn } from "do-result";
import { charge, findProduct, type Line, percentOff, reserve } from "./shop.js";

// @do
export async function checkout(lines: Line[], card: string, coupon?: string) {
  let cents = 0;
  for (const line of lines) {
    const product = unwrapOrReturn(findProduct(line.sku));
    unwrapOrReturn(await reserve(line, product.stock));
    cents += product.cents * line.count;
  }
  if (coupon) cents -= (cents * percentOff(coupon).unwrapOrReturn()) / 100;
  const { receipt } = unwrapOrReturn(await charge(card, cents), (error) => err({ ...error, cents }));
  return ok({ receipt, cents });
}
