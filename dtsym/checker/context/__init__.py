"""What a document has set up by the time a line is reached: facts, notation, units and prose."""
