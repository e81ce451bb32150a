"""The mock exam: its paper, its marks and its widget."""
