import type { Key } from "../shapes/keys.js";
import type { Server } from "./servers.js";

/** What a source can deliver. */
export type Format =
  /** JSON, and nothing else. */
  | "json"
  /** JSON for reports, though code that is out of sight could make it something else. */
  | "presumed json"
  /** Presumed JSON, or else text or bytes. */
  | "body"
  /** Strings, alone or in the lists and records that its declared type names. */
  | "text"
  /** A record of strings, whose declared type allows lists for the sake of a rare entry. */
  | "named text"
  /** One string, whatever its declared type. */
  | "string"
  /** A buffer, a blob or a stream. */
  | "bytes"
  | "unknown";

export type Sender =
  /** Whoever can reach the program. */
  | "anyone"
  /** Whoever can edit a file, the environment or the browser's storage. */
  | "stored"
  /** A server, a database or a queue that the program chose to ask. */
  | "services";

/** A function or a property that brings in outside data. */
export interface SourceRow {
  /** Its name in `docs/sources.md`. */
  readonly label: string;
  /** The packages that declare it. `PLATFORM` stands for the language, the DOM and Node. */
  readonly packages: readonly string[];
  /** The names of its functions, as they are declared. A call signature goes by the name of its type. */
  readonly calls?: readonly string[];
  readonly members?: readonly string[];
  /** What it must be a member of, or of a type that extends that, where the package has namesakes. */
  readonly of?: readonly string[];
  /** The way from the result or the property in to the data. */
  readonly path?: readonly Key[];
  readonly format: Format;
  readonly sender: Sender;
  /** Whether the user names the type of the data, by a type argument here or on what holds it. */
  readonly isGeneric?: boolean;
  /** Set where a call with arguments is another function: `Response.json(data)` makes a reply, and reads none. */
  readonly takesNoArguments?: true;
  /** Set where `Object.fromEntries` of its holder gives the same data. */
  readonly hasEntries?: true;
  /** Set where the data itself is never null or undefined. */
  readonly isPresent?: true;
  /** Set where the data also has an entry for each `[name]` in the paths of the files under this folder. */
  readonly routesFolder?: string;
  /** Set where an entry is a list only in a URL made by hand, so that a cast to `string` is reported only where a list would throw. */
  readonly hasRareLists?: true;
  readonly client?: Client;
  readonly request?: RequestPart;
  /** The formats that it has where its listener is added to an instance of one of these classes. */
  readonly emitters?: Readonly<Record<string, Format>>;
}

/** How the configuration of a client decides what it delivers. */
export interface Client {
  /** The parameters, by the library's names for them, that take options. */
  readonly configs: readonly string[];
  /** The options with which a user parses or replaces the reply. */
  readonly parsers: readonly string[];
  /** The option that asks for a format, and the format for each of its values. */
  readonly responseType?: {
    readonly option: string;
    readonly formats: Readonly<Record<string, Format>>;
  };
  /** The member of a client that holds the options of all its requests. */
  readonly defaults?: string;
  readonly interceptors?: Interceptors;
  /** An option which, where it is the only one, means that nothing is fetched. */
  readonly localState?: string;
  /** The position of an argument that may be a function, whose result is then the data. */
  readonly fetcher?: number;
}

/** Where a client takes functions that see each request or reply, and each error. */
interface Interceptors {
  /** The method that takes a function for successes, and then one for errors. */
  readonly method: string;
  /** Each holder of that method, with the part of what it sees that decides the format. */
  readonly holders: readonly { readonly path: readonly Key[]; readonly part: readonly Key[] }[];
}

/** A part of a request, which the route of its handler may validate. */
export interface RequestPart {
  readonly server: Server;
  /** What the server's schemas and validators call it. */
  readonly names: readonly string[];
  /** The way from the handler's first parameter to what has the part. */
  readonly holder?: readonly Key[];
  /** Set where a type that is written on the part is a claim that `recommended` reports. */
  readonly isBody?: true;
  /** Set where the part has a string for each `:name` in the route's path. */
  readonly isFromPath?: true;
}

export const PLATFORM = "the platform";
