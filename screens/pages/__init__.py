"""The pages that cover the calls and units. What is due stays in view above them."""
