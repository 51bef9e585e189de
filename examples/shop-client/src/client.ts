import { isCustomer, isRecord, isStock } from "./guards.js";
import type { Customer, Order, Shipment, Stock } from "./model.js";
import { type Filter, toQuery } from "./query.js";

export class ShopClient {
  constructor(private readonly baseUrl: URL) {}

  async customer(id: number): Promise<Customer> {
    const body: unknown = await (await this.get("customers", { id })).json();
    if (!isCustomer(body)) throw new TypeError("Expected a customer");
    return body;
  }

  async order(id: number): Promise<Order> {
    const body: unknown = await (await this.get("orders", { id })).json();
    if (typeof body !== "object" || body === null) throw new TypeError("Expected an order");
    if (!("id" in body) || typeof body.id !== "number") throw new TypeError("Expected an id");
    // Reported: only `id` was checked.
    return body as Order;
  }

  async shipment(order: number): Promise<Shipment> {
    const response = await this.get("shipments", { order });
    // Reported: `shippedAt` arrives as a string, and `shippedAt.getTime()` will throw.
    return (await response.json()) as Shipment;
  }

  async stock(sku: string): Promise<Stock> {
    const body: unknown = await (await this.get("stock", { sku, reserved: false })).json();
    if (!isStock(body)) throw new TypeError("Expected a stock level");
    return body;
  }

  private async get(path: string, filter: Filter): Promise<Response> {
    const response = await fetch(new URL(`${path}?${toQuery(filter)}`, this.baseUrl));
    if (!response.ok) throw new Error(reasonFor(await response.json()));
    return response;
  }
}

function reasonFor(body: unknown): string {
  if (!isRecord(body) || typeof body.reason !== "string") return "The request failed";
  // Quiet: the checks above prove the cast.
  return (body as { reason: string }).reason;
}
