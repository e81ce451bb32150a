"""Problem sheets: their plans, their variants and their printing."""
