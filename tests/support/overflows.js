import { subscribe } from "node:diagnostics_channel";

const caught = [];
subscribe("eslint-plugin-narrowing:overflow", (error) => caught.push(error));

/** The stacks of the overflows that the plugin has caught in this process since the last call. */
export const takeOverflows = () => caught.splice(0).map(({ stack }) => stack);
