"""What decides a radius and writes its proof. It must be right."""
