"""The populations of the paper's simulations. They are not installed with the package."""
