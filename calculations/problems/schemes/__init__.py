"""Problems about a scheme of elements."""
