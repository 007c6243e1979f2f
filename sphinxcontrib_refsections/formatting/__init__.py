"""What every kind of style is given and must answer, and the tools for it."""
