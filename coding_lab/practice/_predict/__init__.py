"""Predictions: a result stays hidden until the student has made a guess."""
