"""The NumPy kernels. Each takes a field and arrays of symbols, and names its algorithm."""
