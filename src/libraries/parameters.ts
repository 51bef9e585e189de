// The parameters that a framework fills with outside data. `docs/sources.md` lists them.

import type { SourceRow } from "./source-row.js";

/** The function is the second argument of one of the row's `calls`, after the name of an event. */
export interface Listener {
  readonly by: "call";
  /** The position of the first parameter that is data. */
  readonly first: number;
  /** The events that the library raises itself. */
  readonly ownEvents?: readonly string[];
  /** Whether a sender may ask for a callback, which comes after the data. */
  readonly acknowledges?: boolean;
}

/** One of the row's `calls` decorates the parameter. It takes the name of a member, and then pipes. */
interface Decorated {
  readonly by: "decorator";
  readonly pipes: Pipes;
}

/** The function starts with a directive, or is exported by a file that does. */
export interface Directed {
  readonly by: "directive";
  readonly directive: string;
  /** The built-in classes that the framework itself makes of a request. */
  readonly builds: readonly string[];
}

/** Where an application installs the functions that check or convert an argument. */
export interface Pipes {
  readonly packages: readonly string[];
  /** The decorator that installs them on a method or a class. */
  readonly decorator: string;
  /** The method that installs them for the whole application, and the token of a provider that does. */
  readonly installer: string;
  readonly token: string;
  /** The pipe that checks classes alone, and the option with which it also converts text. */
  readonly validator: string;
  readonly converts: string;
}

export interface ParameterRow extends SourceRow {
  readonly picker: Listener | Decorated | Directed;
  /** Whether the sender is told of an exception. Elsewhere one may end the process, so no check is suggested. */
  readonly answersThrow: boolean;
  /** The types that are reported only with the option `exact`: all, or a plain `string`, `number` or `boolean` that is only passed on. */
  readonly exact?: "all" | "primitives";
}

const NEST_PIPES: Pipes = {
  packages: ["@nestjs/common", "@nestjs/core"],
  decorator: "UsePipes",
  installer: "useGlobalPipes",
  token: "APP_PIPE",
  validator: "ValidationPipe",
  converts: "transform",
};

const nest = {
  packages: ["@nestjs/common"],
  sender: "anyone",
  picker: { by: "decorator", pipes: NEST_PIPES },
  answersThrow: true,
} as const;

const ipcMain = {
  packages: ["electron"],
  of: ["IpcMain"],
  // A structured clone keeps dates, maps and buffers.
  format: "unknown",
  sender: "anyone",
  picker: { by: "call", first: 1 },
  // The sender is nearly always the application's own window.
  exact: "all",
} as const;

export const PARAMETERS: readonly ParameterRow[] = [
  {
    label: "socket.io: `socket.on()`, `once()`",
    packages: ["socket.io"],
    calls: ["on", "once"],
    of: ["Socket"],
    // Any member may be a buffer, and a server may have a parser of its own.
    format: "unknown",
    sender: "anyone",
    picker: {
      by: "call",
      first: 0,
      ownEvents: [
        "connect",
        "connect_error",
        "disconnect",
        "disconnecting",
        "error",
        "newListener",
        "removeListener",
      ],
      acknowledges: true,
    },
    answersThrow: false,
  },
  {
    label: "Electron: `ipcMain.on()`, `once()`",
    ...ipcMain,
    calls: ["on", "once"],
    answersThrow: false,
  },
  {
    label: "Electron: `ipcMain.handle()`, `handleOnce()`",
    ...ipcMain,
    calls: ["handle", "handleOnce"],
    answersThrow: true,
  },
  { label: "NestJS: `@Body()`", ...nest, calls: ["Body"], format: "body", exact: "primitives" },
  { label: "NestJS: `@Query()`", ...nest, calls: ["Query"], format: "text" },
  { label: "NestJS: `@Param()`", ...nest, calls: ["Param"], format: "named text" },
  {
    label: 'React: `"use server"`',
    packages: [],
    // React also sends dates, maps, sets and bigints.
    format: "unknown",
    sender: "anyone",
    picker: { by: "directive", directive: "use server", builds: ["FormData"] },
    // Most are ids on their way to a query, where a value of another type only fails.
    exact: "primitives",
    answersThrow: true,
  },
];
