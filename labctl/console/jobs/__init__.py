"""What workers do. Each job gives the finished bytes of its answer, which the server only passes on."""
