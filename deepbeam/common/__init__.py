"""What the design codes and the papers' methods are both written with."""
