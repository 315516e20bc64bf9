"""What happens close to a crack tip: the elastic fields, yielding, and mixed-mode fracture."""
