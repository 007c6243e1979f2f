"""``python -m sphinxcontrib_refsections`` is the ``refsections`` command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
