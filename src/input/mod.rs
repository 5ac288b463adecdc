//! What people type and publish: polynomials, directions, vector files and claims.
