from support.template import listing

__all__ = ["listing"]
