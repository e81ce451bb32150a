"""What a work file shows to be done, and the widget that shows it."""
