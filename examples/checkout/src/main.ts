import { checkout } from "./checkout.js";

function describe(result: Awaited<ReturnType<typeof checkout>>): string {
  if (result.ok) return `Paid ${result.value.cents} cents, receipt ${result.value.receipt}`;

  // `checkout` declares no return type. Leave a case out, and this no longer compiles.
  const { error } = result;
  switch (error.kind) {
    case "unknown product":
      return `Failed: we do not sell ${error.sku}`;
    case "out of stock":
      return `Failed: only ${error.left} ${error.sku} left`;
    case "bad coupon":
      return `Failed: ${error.coupon} is no coupon`;
    case "card declined":
      return `Failed: the card was declined for ${error.cents} cents`;
  }
}

const tea = { sku: "tea", count: 2 };
console.log(describe(await checkout([tea, { sku: "teapot", count: 1 }], "4242", "WELCOME")));
console.log(describe(await checkout([tea, { sku: "teapot", count: 3 }], "4242")));
console.log(describe(await checkout([tea], "5555")));
