"""What is compared: a difference of means, a ratio, or the effect on compliers."""
