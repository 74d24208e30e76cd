"""``python -m deepbeam``."""

from .cli import main

main()
