"""GF(q), words and matrices over it, and the reading of what people type."""
