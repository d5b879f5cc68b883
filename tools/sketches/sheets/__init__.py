"""One module for each sheet."""
