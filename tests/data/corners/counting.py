def add():
    """Summary :cite:`abel` and :footcite:`boole`.

    References
    ----------
    .. footbibliography::
    """


def multiply():
    """Other :cite:`cantor`.

    .. refsection::

    Own :cite:`dirac`.

    .. bibliography::
       :title:
    """
