"""What the book's pages share. It needs the ``book`` extra, and nothing in the engine imports it."""
