import { requireRefund } from "./checks.js";
import type { Order, Refund } from "./model.js";

// Reported: the environment may hold any text, or none.
export const stage = process.env.SHOP_STAGE as "test" | "live";

export async function onOrder(request: Request, ship: (order: Order) => void): Promise<Response> {
  // Reported: anyone can send this body, and it gets its type with no check and no `as`.
  const order: Order = await request.json();
  if (stage === "live") ship(order);
  return new Response(null, { status: 204 });
}

export async function readRefund(request: Request): Promise<Refund> {
  const body: unknown = await request.json();
  requireRefund(body);
  // Reported: the helper in `checks.ts` tests `order`, but not `amount`.
  return body as Refund;
}

export async function refundedOrder(request: Request): Promise<number> {
  const body: unknown = await request.json();
  requireRefund(body);
  // Quiet: that helper does test all that is read here.
  return (body as Refund).order;
}
