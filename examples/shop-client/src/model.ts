export interface Customer {
  id: number;
  name: string;
  email: string;
}

export interface Order {
  id: number;
  total: number;
  lines: { sku: string; quantity: number }[];
}

export interface Refund {
  order: number;
  amount: number;
}

export interface Shipment {
  carrier: string;
  shippedAt: Date;
}

export interface Stock {
  sku: string;
  available: number;
  warehouses: string[];
}
