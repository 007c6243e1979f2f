from template_support import listing

__all__ = ["listing"]
