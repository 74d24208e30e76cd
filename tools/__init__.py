"""What the maintainers run from the root of a checkout, such as the fit of the package's data. It is not installed."""
