"""A three-lane tap engine, small enough that its results can be worked out on paper."""
