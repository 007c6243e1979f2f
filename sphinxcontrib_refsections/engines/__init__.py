"""Styles that are written for another system: CSL, pybtex and Bibulous's templates."""
