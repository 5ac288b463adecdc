//! What a verified certificate says: statements, tables, points and plots.
