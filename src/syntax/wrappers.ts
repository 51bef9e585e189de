// Syntax around a value that changes nothing at run time: casts, `!` and optional chains.
