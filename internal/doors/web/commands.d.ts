// The server writes the module commands.js from the commands' declarations.

declare const catalogue: { roles: Declared[]; shared: Declared[]; commands: Command[] };
export default catalogue;
