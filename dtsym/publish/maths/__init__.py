"""Typeset maths: the LaTeX that dtsym prints is read into one tree, broken to a width, and
spelled as Typst, MathML, Word's OMML or LaTeX again.

Nothing passes through as markup. What the reader does not know becomes upright text, so a
user's name or unit cannot become a command in any format.
"""
